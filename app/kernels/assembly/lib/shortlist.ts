// The highest scores so far, falling, and after them the position of each. `room` is a multiple of 4.
import { setI32 } from './memory';
import { f32Offset, setF32 } from './singles';

export function clearShortlist(list: usize, room: i32): void {
  for (let slot = 0; slot < room; slot++) {
    setF32(list, slot, -Infinity);
    setI32(list, room + slot, -1);
  }
}

/** Puts a score after all that are as high, and the last falls off. Each slot keeps, takes or shifts without a branch. */
export function enterShortlist(list: usize, room: i32, score: f32, position: i32): void {
  const newScore = f32x4.splat(score);
  const newPosition = i32x4.splat(position);
  let earlierScores = f32x4.splat(Infinity);
  let earlierPositions = newPosition;
  for (let at = list, end = f32Offset(list, room); at < end; at += 16) {
    const scores = v128.load(at);
    const positions = v128.load(f32Offset(at, room));
    const shiftedScores = v128.shuffle<f32>(earlierScores, scores, 3, 4, 5, 6);
    const shiftedPositions = v128.shuffle<i32>(earlierPositions, positions, 3, 4, 5, 6);
    const arriving = v128.bitselect(newPosition, shiftedPositions, f32x4.ge(shiftedScores, newScore));
    v128.store(at, f32x4.pmax(scores, f32x4.pmin(shiftedScores, newScore)));
    v128.store(f32Offset(at, room), v128.bitselect(positions, arriving, f32x4.ge(scores, newScore)));
    earlierScores = scores;
    earlierPositions = positions;
  }
}
