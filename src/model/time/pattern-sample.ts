// A sample of meeting patterns, for a discipline that has too many to list.
import { ascending, range, unique } from '../common/collections.js';
import { pick, seededRandom } from '../common/random.js';
import type { Times } from './week.js';

export interface PossibleLesson {
  times: Times;
  /** The slots that the lesson touches. */
  slots: number[];
}

export interface LessonChoices {
  lengths: readonly number[];
  span: number;
  /** For each day, the possible lessons, by their length. */
  byDay: Map<number, PossibleLesson[]>[];
}

const SAMPLE_SIZE = 1500;
const MOST_DRAWS = 20 * SAMPLE_SIZE;

/**
 * Returns a sample that is always the same for the same choices. Every other draw keeps its lessons
 * to one hour of the day, as people prefer.
 */
export function sampleOfPatterns(
  { lengths, span, byDay }: LessonChoices,
  mostSlots: number,
  example: Times,
): Times[] {
  const random = seededRandom(1);
  const shuffled = (values: readonly number[]): number[] =>
    values
      .map(value => ({ value, rank: random() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ value }) => value);
  const width = Math.min(span, byDay.length);
  const sample = new Map([[example.join(), example]]);

  for (let draw = 0; draw < MOST_DRAWS && sample.size < SAMPLE_SIZE; draw++) {
    const firstDay = pick(random, range(byDay.length - width + 1));
    const days = shuffled(range(width)).map(offset => firstDay + offset);
    const usualHour = draw % 2 === 0 ? random() : undefined;
    const lessons = lengths.flatMap((length, lesson) => {
      const possible = byDay[days[lesson]].get(length)!;
      return possible[Math.floor((usualHour ?? random()) * possible.length)] ?? [];
    });
    if (lessons.length < lengths.length) continue;
    if (unique(lessons.flatMap(lesson => lesson.slots)).length > mostSlots) continue;
    const times = ascending(lessons.flatMap(lesson => lesson.times));
    sample.set(times.join(), times);
  }
  return [...sample.values()];
}
