/** One run of a public algorithm and the judging of its partitions, as a task for any thread. */
import type { Matrix } from '../../../data/table.ts';
import { joinedUpToSeams } from '../../../evaluation/seams.ts';
import { Judge, type Surroundings } from '../../../evaluation/separation.ts';
import type { Engine, Task } from '../../../kernels/engine.ts';
import type { Graph } from '../../../neighbours/weights.ts';
import { findCommunities } from '../../leiden/communities.ts';
import { startPartition, type Starts } from '../../mixture/starts.ts';
import type { Method } from '../options.ts';
import { DistanceJudge, FEW_ROWS } from './few-rows.ts';
import { gapPartitions } from './gaps.ts';
import { gaussianPartition } from './gaussian.ts';
import { Referee, type Candidate } from './referee.ts';

/** What all the proposals for one set of points share. */
export interface Ground extends Surroundings {
  /** The points as `evened` gives them. */
  readonly even: Matrix;
  readonly graph: Graph;
  readonly starts: Starts;
  /** Rows with the same source are copies. */
  readonly sources: Int32Array | null;
  /** The least number of clusters that was asked for. */
  readonly fewest: number;
}

/** `settings` are resolutions for valleys, sizes of a neighbourhood for gaps, and otherwise numbers of clusters. */
export interface Proposal {
  readonly ground: Ground;
  readonly method: Method;
  readonly settings: readonly number[];
}

const referees = new WeakMap<Ground, Referee>();

/** A thread keeps its judge, and so what that has measured, for as long as the ground lasts. */
export function refereeOn(engine: Engine, ground: Ground): Referee {
  const { points, even, neighbours, sources } = ground;
  const Kind = points.rows < FEW_ROWS ? DistanceJudge : Judge;
  const referee = referees.get(ground) ?? new Referee(new Kind(engine, ground), even, neighbours, sources);
  referees.set(ground, referee);
  return referee;
}

function partitionsOf({ ground, method, settings }: Proposal, engine: Engine): Int32Array[] {
  const { points, neighbours, graph, starts } = ground;
  const ward = (count: number) => startPartition(engine, starts, count, 0);
  switch (method) {
    case 'valleys':
      return settings.map(
        (resolution) => findCommunities(engine, graph, { resolution, seed: starts.seed }).assignments,
      );
    case 'gaps':
      return settings.flatMap((core) => gapPartitions(engine, neighbours, core));
    case 'compact':
      return settings.flatMap((count) => [ward(count), startPartition(engine, starts, count, 1)]);
    case 'gaussian':
      return [gaussianPartition(engine, points, settings.map(ward))];
  }
}

export const proposalTask: Task<Proposal, Candidate[]> = {
  name: 'proposal',
  run(proposal, engine) {
    const { ground, method } = proposal;
    const { wider } = ground;
    const referee = refereeOn(engine, ground);
    return partitionsOf(proposal, engine).flatMap((labels) => {
      const swept = referee.swept(method, labels);
      // Leiden cuts a ring in pieces before it parts the ring from its core.
      const joined = method === 'valleys' && wider && joinedUpToSeams(wider, swept.labels, swept.clusterCount);
      if (joined) return [swept, referee.judged(method, joined)];
      // Crumbs are kept where they make up the number that was asked for.
      return method === 'compact' && swept.clusterCount < ground.fewest
        ? [swept, referee.judged(method, labels)]
        : swept;
    });
  },
};
