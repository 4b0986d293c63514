import { randomFrom, type Campus, type Offered } from './simulate.js';

const [SHARE_WITH_A_SECOND_SECTION, DISCIPLINES_A_TEACHER, SHARE_UNAVAILABLE] = [0.1, 3, 0.5];
const DAYS = ['Seg', 'Ter', 'Qua', 'Qui', 'Sex'];

/**
 * Adds second sections, teachers drawn across courses, and a closed day for half of them. All is
 * chosen to fit `planted`, a legal timetable made with no regard to cost, so that the campus still
 * has one and the cheap ones get no favour.
 */
export function withStaff(campus: Campus, planted: Map<string, string[]>, seed: number): Campus {
  const random = randomFrom(-seed);
  const shuffled = <T>(values: T[]): T[] =>
    values
      .map(value => ({ value, rank: random() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ value }) => value);
  const timesOf = ({ turma, id }: Offered): string[] =>
    planted.get(`${turma.id}.${id.replace(/-B$/, '')}`)!;
  const disciplines = campus.disciplines.flatMap(discipline => [
    { ...discipline },
    ...(discipline.lessons < 5 && random() < SHARE_WITH_A_SECOND_SECTION
      ? [{ ...discipline, id: `${discipline.id}-B` }]
      : []),
  ]);

  const loads: Offered[][] = [];
  for (const discipline of shuffled(disciplines)) {
    const load =
      loads.find(
        own =>
          own.length < DISCIPLINES_A_TEACHER &&
          !own.flatMap(timesOf).some(time => timesOf(discipline).includes(time)),
      ) ?? loads[loads.push([]) - 1];
    load.push(discipline);
    discipline.teacher = `p${loads.indexOf(load) + 1}`;
  }
  const teachers = loads.map((load, index) => {
    const free = DAYS.filter(day => !load.flatMap(timesOf).some(time => time.startsWith(day)));
    return {
      id: `p${index + 1}`,
      unavailable: random() < SHARE_UNAVAILABLE ? shuffled(free).slice(0, 1) : [],
    };
  });
  return { ...campus, disciplines, teachers };
}
