import type { VNode } from 'preact';
import type { PageState } from '../protocol.js';
import { courseGrids, roomGrids, teacherGrids, turmaGrids, type Grid } from '../report/grids.js';
import { Clashes } from './clashes.js';
import { Grids } from './grids.js';
import { useChoice } from './host.js';
import { Summary } from './summary.js';

export function App(state: PageState): VNode {
  const { report } = state;
  const [chosenView, setView] = useChoice('view', 'turmas');
  const [chosen, setCourse] = useChoice('course', '');
  const course = report.courses.some(({ id }) => id === chosen) ? chosen : '';
  const turmas = new Set(report.turmas.filter(turma => course === '' || turma.course === course).map(({ id }) => id));
  const clashes = report.clashes.filter(({ a, b }) => [a, b].every(index => report.disciplines[index].turmas.some(turma => turmas.has(turma))));
  const views = {
    turmas: 'By turma',
    courses: 'By course',
    ...report.teachers.length > 0 && { teachers: 'By teacher' },
    ...report.rooms.length > 0 && { rooms: 'By room' },
    clashes: `Clashes (${clashes.length})`,
  };
  const view = chosenView in views ? chosenView : 'turmas';
  const servesTheCourse = ({ rows }: Grid): boolean => course === '' || rows.some(({ cells }) => cells.flat().some(({ discipline }) => discipline.turmas.some(turma => turmas.has(turma))));
  return (
    <main>
      <Summary {...state} />
      <nav>
        {Object.entries(views).map(([id, label]) => <button key={id} aria-pressed={id === view} onClick={() => setView(id)}>{label}</button>)}
        <select aria-label="Course" value={course} onChange={event => setCourse(event.currentTarget.value)}>
          <option value="">All courses</option>
          {report.courses.map(({ id, title }) => <option key={id} value={id}>{title}</option>)}
        </select>
      </nav>
      {view === 'turmas' && <Grids days={report.days} grids={turmaGrids(report).filter(grid => turmas.has(grid.id))} showTitles />}
      {view === 'courses' && <Grids days={report.days} grids={courseGrids(report).filter(grid => course === '' || grid.id === course)} />}
      {view === 'teachers' && <Grids days={report.days} grids={teacherGrids(report).filter(servesTheCourse)} showTitles />}
      {view === 'rooms' && <Grids days={report.days} grids={roomGrids(report).filter(servesTheCourse)} showTitles />}
      {view === 'clashes' && <Clashes clashes={clashes} disciplines={report.disciplines} />}
    </main>
  );
}
