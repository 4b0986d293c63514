import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Times } from '../../model/time/week.js';
import type { BacktestProgress, PageState } from '../../protocol.js';
import { hasHistory, type Report } from '../../report/report.js';
import { BacktestView } from '../tabs/backtest.js';
import { HeatMap, LossesByTurma } from '../tabs/charts.js';
import { Clashes } from '../tabs/clashes.js';
import { Compared } from '../tabs/compared.js';
import { filtered } from './filters.js';
import { Grids } from '../grid/grids.js';
import { ask, useAnswer, useChoice, useWindowEvent } from './host.js';
import { Inspector } from '../grid/inspector.js';
import { Legend } from '../grid/legend.js';
import type { Attention } from '../grid/lesson.js';
import { useMoving } from '../grid/moving.js';
import { Sections } from '../tabs/sections.js';
import { Sizes } from '../tabs/sizes.js';
import { Students } from '../tabs/students.js';
import { Summary } from '../tabs/summary.js';
import { SuggestionsView } from '../tabs/suggestions.js';

interface Props {
  state: PageState;
  report: Report;
  solving?: string;
  backtesting?: BacktestProgress;
  onMove: (changes: Record<string, Times>) => void;
}

const UNFILTERED = ['suggestions', 'students', 'backtest', 'comparison'];

export function App({ state, report, solving, backtesting, onMove }: Props): VNode {
  const { comparison, turnTo } = state;
  const worth = useAnswer('worth', state.report);
  const [chosenView, setView] = useChoice('view', 'turmas');
  const [chosenCourse, setCourse] = useChoice('course', '');
  const [search, setSearch] = useChoice('search', '');
  const [selected, select] = useState<string>();
  const [pointed, point] = useState<string>();
  const [chosenHue, chooseHue] = useState<string>();
  const views = {
    turmas: t`Turmas`,
    ...((report.hasCosts || chosenView === 'suggestions') && { suggestions: t`Suggestions` }),
    courses: t`Courses`,
    ...(report.teachers.length > 0 && { teachers: t`Teachers` }),
    ...(report.rooms.length > 0 && { rooms: t`Rooms` }),
    campus: t`Campus`,
    clashes: t`Clashes`,
    ...(report.disciplines.some(({ filling }) => filling) && { sections: t`Sections` }),
    ...(hasHistory(report) && { students: t`Students`, sizes: t`Class sizes` }),
    ...(report.hasCosts && { charts: t`Charts` }),
    ...(hasHistory(report) && { backtest: t`Back-test` }),
    ...(comparison && { comparison: t`Comparison` }),
  };
  const view = chosenView in views ? chosenView : 'turmas';
  const course = report.courses.some(({ id }) => id === chosenCourse) ? chosenCourse : '';
  const { turmas, matching, shown, clashes, sections, grids, hues } = useMemo(
    () => filtered(report, view, course, search),
    [report, view, course, search],
  );
  const byId = useMemo(
    () => new Map(report.disciplines.map(discipline => [discipline.id, discipline])),
    [report],
  );
  const timesOf = (id: string): Times => byId.get(id)?.times ?? [];
  const moving = useMoving(timesOf, onMove);

  const comparedWith = useRef(comparison?.a.name);
  useEffect(() => {
    if (comparison && comparison.a.name !== comparedWith.current) setView('comparison');
    comparedWith.current = comparison?.a.name;
  }, [comparison?.a.name]);
  const [turnedAt, setTurnedAt] = useChoice('turned at', '');
  useEffect(() => {
    if (!turnTo || String(turnTo.at) === turnedAt) return;
    setView(turnTo.view);
    setTurnedAt(String(turnTo.at));
  }, [turnTo?.at]);
  useWindowEvent('keydown', event => {
    const kind = { z: event.shiftKey ? 'redo' : 'undo', y: 'redo', s: 'save' }[
      event.key.toLowerCase()
    ] as 'undo' | 'redo' | 'save' | undefined;
    if (kind && (event.ctrlKey || event.metaKey) && !(event.target instanceof HTMLInputElement))
      ask({ kind });
  });

  const subject = byId.get(moving.held?.discipline ?? pointed ?? selected ?? '');
  const attention: Attention = {
    subject: subject?.id,
    clashing: new Map(
      !subject || solving
        ? []
        : report.clashes.flatMap(({ a, b, students }) => {
            const [first, second] = [report.disciplines[a].id, report.disciplines[b].id];
            return first === subject.id || second === subject.id
              ? [[first === subject.id ? second : first, students] as const]
              : [];
          }),
    ),
    matching,
    broken: new Set(report.violations.flatMap(({ disciplines }) => disciplines)),
    moved: new Set((comparison ?? report.changes)?.moved.map(({ discipline }) => discipline)),
    hues,
    spotlight: hues?.legend.find(({ label }) => label === chosenHue)?.label,
    canEdit: !solving && !state.staleBecause,
    point,
    select,
    open: discipline => {
      select(discipline);
      ask({ kind: 'locate', discipline, inSemester: false });
    },
  };
  return (
    <main class={moving.held?.isDragged ? 'dragging' : ''}>
      <Summary state={state} report={report} worth={worth} solving={solving} />
      <nav aria-label={t`Views`}>
        <div class="tabs">
          {Object.entries(views).map(([id, label]) => (
            <button key={id} aria-pressed={id === view} onClick={() => setView(id)}>
              {label}
            </button>
          ))}
        </div>
        <div class="filters" hidden={UNFILTERED.includes(view)}>
          <input
            type="search"
            aria-label={t`Search`}
            placeholder={t`Search`}
            value={search}
            onInput={event => setSearch(event.currentTarget.value)}
          />
          <select
            aria-label={t`Course`}
            value={course}
            onChange={event => setCourse(event.currentTarget.value)}
          >
            <option value="">{t`All courses`}</option>
            {report.courses.map(({ id, title }) => (
              <option key={id} value={id}>
                {title}
              </option>
            ))}
          </select>
        </div>
        {grids && (
          <Legend
            grids={grids}
            hues={hues}
            spotlight={attention.spotlight}
            onSpotlight={chooseHue}
          />
        )}
      </nav>
      {grids && (
        <Grids
          key={view}
          days={report.days}
          grids={grids}
          showTitles={!hues}
          attention={attention}
          moving={moving}
          timesOf={timesOf}
        />
      )}
      {view === 'clashes' && <Clashes clashes={clashes} report={report} onOpen={attention.open} />}
      {view === 'suggestions' && (
        <SuggestionsView source={state.report} canEdit={attention.canEdit} />
      )}
      {view === 'students' && <Students worth={worth} />}
      {view === 'sizes' && <Sizes source={state.report} shown={shown} onOpen={attention.open} />}
      {view === 'backtest' && (
        <BacktestView
          backtest={state.backtest}
          progress={backtesting}
          usesForecast={report.history?.forecast !== undefined}
        />
      )}
      {view === 'sections' && <Sections sections={sections} onOpen={attention.open} />}
      {view === 'charts' && (
        <div class="charts">
          <LossesByTurma report={report} turmas={turmas} />
          <HeatMap report={report} course={course} />
        </div>
      )}
      {view === 'comparison' && (
        <Compared
          comparison={comparison!}
          titles={new Map(report.disciplines.map(({ id, title }) => [id, title]))}
        />
      )}
      {grids && <Inspector discipline={subject} attention={attention} moving={moving} />}
      {moving.held?.isDragged && (
        <div id="ghost" aria-hidden="true">
          {moving.held.discipline}
        </div>
      )}
    </main>
  );
}
