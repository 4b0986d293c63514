// What a solve says of weeks that are closed in part, or too large to search whole.
import { describe, expect, it } from 'vitest';
import { range } from '../../src/model/common/collections.js';
import { solve } from '../../src/pipeline/solve/solve.js';
import { csv, projectFrom } from '../support/semesters.js';

const options = { seconds: 100 };

describe('why no timetable exists', () => {
  // Three lessons, each at odds with the others, in the two days left open. Nothing is overfull.
  const triangle = ({ week = '', turma = '', room = '' }) => `
    week { days Seg, Ter, Qua shift M { 08:00-10:00 } ${week} }
    course C shift M
    room L ${room}
    turma T course C semester 1 ${turma} {
      discipline X lessons 1 ${room ? 'in L' : 'no room'}
      discipline Y lessons 1 ${room ? 'in L' : 'no room'}
    }
    turma U course C semester 2 { discipline Z lessons 1 no room unavailable Qua }
    apart T.X, U.Z
    apart T.Y, U.Z`;

  it.each([
    [{ week: 'closed Qua' }, 'The campus is closed at Qua 08:00'],
    [{ turma: 'unavailable Qua' }, 'T cannot meet at Qua 08:00'],
    [{ room: 'unavailable Qua' }, 'L is unavailable at Qua 08:00'],
  ])('blames %o', async (closing, blamed) => {
    const { status, note } = await solve(await projectFrom(triangle(closing)), options);
    expect([status, note]).toEqual(['infeasible', expect.stringContaining(blamed)]);
  });

  it('finds one when nothing is closed', async () => {
    const { status } = await solve(await projectFrom(triangle({})), options);
    expect(status).toBe('optimal');
  });
});

describe('more legal weeks than can be listed', () => {
  const hours = range(16).map(hour => `${6 + hour}:00-${7 + hour}:00`);
  const WEEK = `week { days Seg, Ter, Qua, Qui, Sex, Sáb shift D { ${hours.join(', ')} } span 16 }
    course C shift D`;

  it('gives a legal timetable, and claims no bound', async () => {
    const project = await projectFrom(
      `${WEEK} demand "demand.csv"
      turma T course C semester 1 { discipline X lessons 5 discipline Y lessons 5 }
      turma U course C semester 2 { discipline Z lessons 1 at Seg 08:00 }
      turma V course C semester 3 { discipline W lessons 1 at Seg 08:00 }`,
      { 'demand.csv': csv('matricula,codigo', '1,Z', '1,W', '1,X') },
    );
    const { status, bound, result } = await solve(project, options);
    expect([status, bound, result.report.violations]).toEqual(['feasible', 0, []]);
  });

  it('never calls the semester impossible because its sample has no timetable', async () => {
    // Y leaves X the last hour of each weekday: one of its six million weeks.
    const taken = ['Seg', 'Ter', 'Qua', 'Qui', 'Sex'].map(day => `${day} 06:00-21:00`);
    const project = await projectFrom(`${WEEK}
      turma T course C semester 1 {
        discipline X lessons 5
        discipline Y length 15, 15, 15, 15, 15, 16 at ${taken.join(', ')}, Sáb 06:00-22:00
      }`);
    const { status, culprits } = await solve(project, options);
    expect(status).not.toBe('infeasible');
    expect(culprits).toEqual([]);
  });
});

it('seats classes that fill thirty rooms, each with its own list', async () => {
  const rooms = range(30).map(index => `room R${index}`);
  const turmas = range(30).map(
    index => `turma T${index} course C semester 1 {
      discipline D${index} lessons 1 in R${index} or R${(index + 1) % 30} or R${(index + 7) % 30} }`,
  );
  const project = await projectFrom(`week { days Seg shift M { 08:00-10:00 } } course C shift M
    ${rooms.join('\n')} ${turmas.join('\n')}`);
  const { status, result } = await solve(project, options);
  expect([status, result.report.violations]).toEqual(['optimal', []]);
});
