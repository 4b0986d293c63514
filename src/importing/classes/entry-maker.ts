// Turns a class's sketch into its discipline.
import { t } from '@vscode/l10n';
import { quoted } from '../../tables/problem.js';
import { groupBy, sum, unique } from '../../model/common/collections.js';
import { normalCode, type Discipline, type Turma } from '../../model/semester.js';
import { isNoPlace } from '../cells.js';
import { type OfferedClass } from './classes.js';
import { bareDiscipline, freedomFinder, lessonsIn } from './clauses.js';
import { weeksFinder, type SheetTerm } from '../dates.js';
import type { Entry } from './entry.js';
import { Ledger } from '../review/ledger.js';
import { placesOfClass } from '../rooms/places.js';
import type { Sketch, Surroundings } from './sketches.js';
import { disciplineNamer } from './subjects.js';
import { TeacherFinder } from '../teachers.js';
import { type DraftTurma } from './turmas.js';

interface Declared {
  turmas: Map<DraftTurma, Turma>;
  teachers: TeacherFinder;
  term?: SheetTerm;
}

export function entryMaker(
  { semester: { week, disciplines }, hasTables, isOnlyShown }: Surroundings,
  sketches: Sketch[],
  { turmas, teachers, term }: Declared,
  ledger: Ledger,
): (sketch: Sketch, index: number) => Entry {
  const freedomOf = freedomFinder(
    week,
    sketches.map(({ times }) => times),
  );
  const weeksOf = weeksFinder(week, term);
  const nameOf = disciplineNamer(disciplines);
  // If there are no tables and no class has a code, names serve as codes and none is missing.
  const needsCodes = hasTables || sketches.some(({ subject }) => subject.code);

  return ({ offered, subject, audiences, times, kind, part, foreign }, index) => {
    const [{ row, section }] = offered;
    const { title } = subject;
    const doubt = needsCodes ? subject.doubt : undefined;
    const turma = turmas.get(audiences[0].turma)!;
    const { name, stem } = nameOf(turma.id, subject, section || (part ?? ''));
    const code = subject.code ?? stem;
    const { loose, exact } = weeksOf(offered);
    const offeredTo = (isRequired: boolean): Turma[] =>
      audiences
        .filter(audience => audience.isRequired === isRequired)
        .map(audience => turmas.get(audience.turma)!);
    const freedom = kind
      ? { ...kind, shift: kind.shift === turma.course.shift ? undefined : kind.shift }
      : loose.weeksByTime || foreign || isOnlyShown
        ? { ...lessonsIn(week, times), fixed: times }
        : freedomOf(times, turma.course);
    if (doubt)
      ledger.warn(
        'import/no-code',
        t`${quoted(title)}: ${doubt}. Its line is marked TODO: add its "code".`,
        row,
      );

    const discipline: Discipline = {
      ...bareDiscipline(turma),
      ...freedom,
      ...loose,
      index,
      id: `${turma.id}.${name}`,
      name,
      title,
      code: normalCode(code),
      writtenCode: code,
      part,
      requiredFor: offeredTo(true),
      optionalFor: offeredTo(false),
      teachers: unique(
        offered.flatMap(each => each.teachers).map(written => teachers.called(written)),
      ),
      size: seatsOf(offered),
    };
    const wishedPlaces = isNoPlace(offered[0].place) ? [] : [offered[0].place];
    const places = kind ? wishedPlaces : placesOfClass(week, offered, times);
    return {
      row,
      discipline,
      times,
      exact,
      places,
      rooms: [],
      hasCode: subject.code !== undefined,
      isForeign: foreign === 'stated',
      doubts: [
        doubt ?? [],
        foreign === 'likely' ? t`fixed, since it seems to be another department's` : [],
      ].flat(),
    };
  };
}

/** Returns a class's seats, summed over its labels, since each course's label has its own seats. */
function seatsOf(offered: OfferedClass): number | undefined {
  const byLabel = [...groupBy(offered, ({ section }) => normalCode(section)).values()];
  return sum(byLabel.map(rows => rows.find(({ seats }) => seats)?.seats ?? 0)) || undefined;
}
