/** Moves heights as little as it can, until they are `gap` apart. Those that crowd share their mean. */
export function spreadOut(heights: readonly number[], gap: number): number[] {
  const blocks: { members: number[]; start: number }[] = [];
  const blockOf = (members: number[]) => ({
    members,
    start: members.reduce((sum, member, rank) => sum + heights[member] - rank * gap, 0) / members.length,
  });
  for (const index of [...heights.keys()].sort((first, second) => heights[first] - heights[second])) {
    let block = blockOf([index]);
    for (let last; (last = blocks.at(-1)) && last.start + last.members.length * gap > block.start; blocks.pop()) {
      block = blockOf([...last.members, ...block.members]);
    }
    blocks.push(block);
  }
  const spread = [...heights];
  for (const { members, start } of blocks) members.forEach((member, rank) => (spread[member] = start + rank * gap));
  return spread;
}
