/** Dragging with the pointer. Places are in pixels from the element's top left corner. */

export type Place = readonly [x: number, y: number];

export interface Drag {
  move(from: Place, to: Place): void;
  /** `to` is null where the drag was called off. */
  end?(from: Place, to: Place | null): void;
}

export function placeOf({ currentTarget, clientX, clientY }: MouseEvent): Place {
  const { left = 0, top = 0 } = currentTarget instanceof Element ? currentTarget.getBoundingClientRect() : {};
  return [clientX - left, clientY - top];
}

/** Listeners for an element. `start` is called as the button goes down, and says what the drag does. */
export function dragGestures(start: (event: PointerEvent) => Drag) {
  let active: { drag: Drag; from: Place } | null = null;
  const finish = (to: Place | null) => {
    active?.drag.end?.(active.from, to);
    active = null;
  };
  return {
    pointerdown(event: PointerEvent) {
      if (event.button === 0) active = { drag: start(event), from: placeOf(event) };
    },
    pointermove(event: PointerEvent) {
      if (!active) return;
      if (event.buttons === 0) return finish(null);
      // Captured only now, so that a plain click still reaches what is under the pointer, such as a legend's arrows.
      if (event.currentTarget instanceof Element) event.currentTarget.setPointerCapture(event.pointerId);
      active.drag.move(active.from, placeOf(event));
    },
    pointerup: (event: PointerEvent) => finish(placeOf(event)),
    pointercancel: () => finish(null),
  };
}

/** Which way each arrow key points, with y upwards. */
export const ARROW_KEYS: Readonly<Partial<Record<string, Place>>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
