/** The rows that have no peer: times, memory, and how both grow. */
import { bestOf, pukeko, watchedPukeko } from './runners.ts';
import { digits, seconds } from './table.ts';
import { workload } from './workloads.ts';

const MOST_MEMORY_GROWTH = 10;

const over = (what, value, most, unit) =>
  value > most && `${what} is ${digits(value)}${unit}, and the aim is ${most}${unit}`;
const best = (runner, job, input, repeats) => bestOf(repeats, () => runner(job.split(' '), workload(input)));

export function timeLimit(name, job, input, most) {
  const figures = ({ repeats }) => {
    const { time, whole, clusterCount } = best(pukeko, job, input, repeats);
    const result = `${clusterCount} clusters; the whole command ${seconds(whole)}`;
    return { pukeko: seconds(time), result, misses: [over('the time', time, most, ' s')] };
  };
  return { name, measure: `\`${job}\`, ${input}`, figures };
}

export function memoryLimit(name, job, input, most) {
  const figures = () => {
    const { megabytes } = best(watchedPukeko, job, input, 1);
    return { pukeko: `${digits(megabytes)} MB`, misses: [over('the peak', megabytes, most, ' MB')] };
  };
  return { name, measure: `peak memory of \`${job}\`, ${input}`, figures };
}

/** The second input has ten times the rows of the first. */
export function growth(name, job, inputs, mostTimes, mostMegabytes = Infinity) {
  const figures = ({ repeats }) => {
    const [small, large] = inputs.map((input) => best(watchedPukeko, job, input, repeats));
    const [time, memory] = [large.time / small.time, large.megabytes / small.megabytes];
    return {
      pukeko: `${seconds(large.time)}, ${digits(large.megabytes)} MB`,
      result: `${digits(time, 2)}× the time and ${digits(memory, 2)}× the memory of ${inputs[0]}`,
      misses: [
        over('the growth in time', time, mostTimes, '×'),
        over('the growth in memory', memory, MOST_MEMORY_GROWTH, '×'),
        over('the peak', large.megabytes, mostMegabytes, ' MB'),
      ],
    };
  };
  return { name, measure: `\`${job}\`, ${inputs[1]}`, figures };
}

/** The suggested recipe is timed together with the fit after it, and may take one more copy of the table than a bare fit. */
export function recipeLimit(name, job, input, most, tableMegabytes) {
  const figures = ({ repeats }) => {
    const [bare, prepared] = [job, `${job} --prepare auto`].map((words) => best(watchedPukeko, words, input, repeats));
    const more = prepared.megabytes - bare.megabytes;
    return {
      pukeko: `${seconds(prepared.time)}, ${digits(prepared.megabytes)} MB`,
      result: `${prepared.recipe.length} steps; ${digits(bare.megabytes)} MB without them`,
      misses: [over('the time', prepared.time, most, ' s'), over('the added memory', more, tableMegabytes, ' MB')],
    };
  };
  return { name, measure: `\`${job} --prepare auto\`, ${input}`, figures };
}

/** What one more flag gains. */
export function gain(name, job, flag, input) {
  const figures = ({ repeats }) => {
    const [plain, flagged] = [job, `${job} ${flag}`].map((words) => best(pukeko, words, input, repeats).time);
    return { pukeko: seconds(flagged), result: `${seconds(plain)} without \`${flag}\`` };
  };
  return { name, measure: `\`${job} ${flag}\`, ${input}`, figures };
}

/** Of the window or its service. `take` measures it. */
export function delay(name, measure, mostMilliseconds, take) {
  const figures = async () => {
    const time = await take();
    return { pukeko: `${digits(time)} ms`, misses: [over('the time', time, mostMilliseconds, ' ms')] };
  };
  return { name, measure, figures };
}

/** `take` gives the milliseconds of saving a run on a file, and of reopening it. */
export function storageGrowth(name, inputs, mostTimes, take) {
  const figures = async () => {
    const [small, large] = [await take(workload(inputs[0]).path), await take(workload(inputs[1]).path)];
    const times = { save: large.save / small.save, reopen: large.reopen / small.reopen };
    return {
      pukeko: `${seconds(large.save / 1000)}, ${seconds(large.reopen / 1000)}`,
      result: `${digits(times.save, 2)}× and ${digits(times.reopen, 2)}× the time of ${inputs[0]}`,
      misses: Object.entries(times).map(([step, ratio]) =>
        over(`the growth in time to ${step}`, ratio, mostTimes, '×'),
      ),
    };
  };
  return { name, measure: `saving and reopening a run, ${inputs[1]}`, figures };
}
