import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { range } from '../../src/model/common/collections.js';
import { pahd } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { csv } from '../support/semesters.js';

const CAMPUS = `week { days Seg, Ter, Qua shift M { 08:00-10:00, 10:00-12:00 } }
semester 2026.1 course C shift M`;

/** `wanted` gives, for a list of codes, how many students ask for it. */
function semesterWith(disciplines, { wanted, more = '' } = {}) {
  const rows = Object.entries(wanted ?? {}).flatMap(([codes, students], group) =>
    range(students).flatMap(at => codes.split(' ').map(code => `s${group}-${at},${code}`)),
  );
  const path = folderWith({
    's.pahd': `${CAMPUS} ${more} ${wanted ? 'demand "d.csv"' : ''}
turma T course C semester 1 {
${disciplines.join('\n')}
}`,
    'd.csv': csv('matricula,codigo', ...rows),
  });
  const run = (...args) => pahd(args, path());
  const solve = (...flags) => run('solve', 's.pahd', '--out', 't.pahd', '--json', ...flags).json;
  return { path, run, solve, textOf: name => readFileSync(path(name), 'utf8') };
}

const codesOf = ({ diagnostics }) =>
  diagnostics.map(({ code }) => code).filter(code => code !== 'solve/nothing-optimised');

const ROTATION = [
  'discipline A1 code A lessons 1 at Seg 08:00',
  'discipline A2 code A lessons 1 at Seg 10:00',
  'discipline B1 code B lessons 1 at Seg 10:00',
  'discipline B2 code B lessons 1 at Seg 08:00',
];

const HALF_CLASH = [
  'optional discipline A1 code A lessons 1 size 30 at Seg 08:00',
  'optional discipline A2 code A lessons 1 size 30 at Seg 10:00',
  'optional discipline B lessons 1 size 60 at Seg 08:00',
];

describe('a turma', () => {
  it('may take its sections in rotation, and the page lists the combinations', () => {
    const { run, solve, textOf } = semesterWith(ROTATION);
    const solved = solve();
    expect([solved.status, codesOf(solved)]).toEqual(['optimal', []]);
    run('export', 't.pahd', '--out', 'p.html');
    expect(textOf('p.html')).toContain('T: 2 combinations of sections with no clash.');
    expect(textOf('p.html')).toContain('<td>A1</td><td>B1</td></tr><tr><td>A2</td><td>B2</td>');
  });

  it('finds each section by its name on the page, under its title', () => {
    const titled = ROTATION.map(line => line.replace('code A', '"Álgebra" code A'));
    const { run, solve, textOf } = semesterWith(titled);
    solve();
    run('export', 't.pahd', '--out', 'p.html');
    expect(textOf('p.html')).toContain('<p>Álgebra<small>A2 · A</small>');
    expect(textOf('p.html')).toContain('<th scope="col">Álgebra</th><th scope="col">B</th>');
  });

  it('is warned of a section that is in no combination, by solve and by score', () => {
    const { run, solve } = semesterWith(ROTATION.slice(0, 3));
    const stranded = { code: 'section/stranded', message: expect.stringContaining('T.A2') };
    expect(solve().diagnostics).toContainEqual(expect.objectContaining({ ...stranded, line: 5 }));
    expect(run('score', 't.pahd', '--json').json.diagnostics).toContainEqual(
      expect.objectContaining(stranded),
    );
  });

  it('is told why it has no combination', () => {
    const { solve } = semesterWith([
      ...ROTATION,
      'discipline C1 code C lessons 1 at Seg 08:00',
      'discipline C2 code C lessons 1 at Seg 10:00',
    ]);
    const solved = solve();
    expect([solved.status, codesOf(solved)]).toEqual([
      'infeasible',
      expect.arrayContaining(['solve/conflict']),
    ]);
  });
});

describe('a lab', () => {
  const lecture = 'discipline TEO code FIS lessons 1 at Seg 08:00';

  it.each([
    ['', 'optimal'],
    ['part lab', 'infeasible'],
  ])('at the time of its lecture, with "%s", is %s', (part, status) => {
    const { solve } = semesterWith([
      lecture,
      `discipline LAB code FIS ${part} lessons 1 at Seg 08:00`,
    ]);
    expect(solve().status).toBe(status);
  });

  it('alone takes a lab room, and is taken beside its lecture', () => {
    const { solve } = semesterWith(
      ['discipline A lessons 2 in R1', 'discipline AL code A part lab lessons 1 kind lab'],
      { more: 'room R1 room LAB kind lab', wanted: { A: 3 } },
    );
    expect(solve('--sectioning')).toMatchObject({
      status: 'optimal',
      timetable: [{ rooms: ['R1', 'R1'] }, { rooms: ['LAB'] }],
      sectioning: [{ students: 3, disciplines: ['T.A', 'T.AL'] }],
    });
  });

  it.each([
    ['', '', 0],
    ['with T.F1', 'with T.F2', 4],
  ])('"%s" and "%s" cost %i', (first, second, cost) => {
    // X rules out one lecture, and the other lecture's lab.
    const { solve } = semesterWith(
      [
        'optional discipline F1 code F lessons 1 at Seg 08:00',
        'optional discipline F2 code F lessons 1 at Seg 10:00',
        `optional discipline L1 code F part lab ${first} lessons 1 at Ter 08:00`,
        `optional discipline L2 code F part lab ${second} lessons 1 at Ter 10:00`,
        'optional discipline X at Seg 08:00, Ter 10:00',
      ],
      { wanted: { 'F X': 4 } },
    );
    expect(solve()).toMatchObject({ status: 'optimal', cost, lost: cost, exact: true });
  });
});

describe('students', () => {
  it.each(['cost', 'lost'])('lose nothing to a section that they need not take (%s)', figure => {
    const { solve } = semesterWith(
      [
        'optional discipline CAL1 code CAL lessons 1 at Seg 08:00',
        'optional discipline CAL2 code CAL lessons 1 at Seg 10:00',
        'optional discipline ED lessons 1 at Ter 08:00',
        'optional discipline BD lessons 1 at Seg 08:00 or Ter 08:00',
      ],
      { wanted: { 'CAL BD': 30, 'ED BD': 29 }, more: `solve { minimize ${figure} }` },
    );
    expect(solve()).toMatchObject({ status: 'optimal', cost: 0, lost: 0, exact: true });
  });

  it('are pushed into a clash by the seats, and solve prints what score does', () => {
    const { run, solve } = semesterWith(HALF_CLASH, { wanted: { 'A B': 60 } });
    const figures = {
      cost: 30,
      lost: 30,
      realCost: 60,
      exact: true,
      sectioning: expect.arrayContaining([
        { students: 30, disciplines: ['T.A1', 'T.B'] },
        { students: 30, disciplines: ['T.A2', 'T.B'] },
      ]),
    };
    expect(solve('--sectioning')).toMatchObject({ status: 'optimal', bound: 30, ...figures });
    expect(run('score', 't.pahd', '--json', '--sectioning').json).toMatchObject(figures);
    expect(run('score', 't.pahd', '--json').json).not.toHaveProperty('sectioning');
    const { stdout } = run('score', 't.pahd', '--sectioning');
    expect(stdout).toMatch(/30 +T\.A2, T\.B/);
    expect(stdout).not.toContain('s0-');
  });

  it('all fit when seats are scaled up, and each code that is short is reported', () => {
    const { diagnostics, cost } = semesterWith(HALF_CLASH, { wanted: { 'A B': 81 } }).solve();
    // Each section of A then holds 41.
    expect(cost).toBe(40);
    expect(diagnostics).toMatchObject([
      {
        code: 'demand/over-seats',
        message: expect.stringContaining('A has 81 requests for 60 seats'),
      },
      {
        code: 'demand/over-seats',
        message: expect.stringContaining('B has 81 requests for 60 seats'),
      },
    ]);
  });
});

describe('exported costs', () => {
  function exported() {
    const semester = semesterWith(HALF_CLASH.with(1, HALF_CLASH[1].replace('30', '10')), {
      wanted: { 'A B': 40 },
    });
    const { stdout, stderr } = semester.run('costs', 's.pahd', '--out', 'c.json');
    const rewrite = (from, to) =>
      writeFileSync(semester.path('s.pahd'), semester.textOf('s.pahd').replace(from, to));
    rewrite('demand "d.csv"', 'costs "c.json"');
    return { ...semester, rewrite, said: stdout + stderr };
  }

  it('are shared by the seats, and called an estimate', () => {
    const { run, solve, textOf, said } = exported();
    expect(said).toContain('it is an estimate');
    expect(JSON.parse(textOf('c.json'))).toMatchObject({
      version: 2,
      estimate: true,
      pairs: [
        { a: 'T.A1', b: 'T.B', students: 30, costs: { C: 30 } },
        { a: 'T.A2', b: 'T.B', students: 10, costs: { C: 10 } },
      ],
    });
    expect(solve('--sectioning')).toMatchObject({
      cost: 30,
      exact: false,
      sectioning: null,
      diagnostics: [],
    });
    expect(run('score', 't.pahd').stdout).toContain('Cost: about 30');
  });

  it('are outdated by a change of seats', () => {
    const { solve, rewrite } = exported();
    rewrite('size 10', 'size 20');
    expect(codesOf(solve())).toEqual(['history/outdated-costs']);
  });
});
