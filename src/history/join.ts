// Fills in the code and term of enrolments that name only a class.
import { t } from '@vscode/l10n';
import { getOrCreate, groupBy } from '../model/common/collections.js';
import { normalCode } from '../model/semester.js';
import { plural } from '../model/common/wording.js';
import type { DataProblem } from '../tables/problem.js';
import type { ClassRecord } from './records/classes.js';
import type { CatalogueEntry } from './records/code-rules.js';
import type { Enrolment, EnrolmentRow } from './records/enrolments.js';

export interface Joined {
  records: Enrolment[];
  problems: DataProblem[];
}

function isWhole(row: EnrolmentRow): row is Enrolment {
  return row.code !== undefined && row.term !== undefined;
}

export function joinerOf(
  classes: ClassRecord[],
  catalogue: CatalogueEntry[],
): (rows: EnrolmentRow[]) => Joined {
  const classWith = new Map(classes.map(record => [record.id, record]));
  const codeOf = new Map(catalogue.flatMap(({ id, code }) => (id ? [[id, normalCode(code)]] : [])));

  function faultOf({ classId, code }: EnrolmentRow): string {
    if (!classWith.has(classId!))
      return t`their class is in no table of classes. Link the one that lists it, as in: classes "turmas.csv"`;
    if (code === undefined)
      return t`their class names a component by an id that no catalogue has. Link the table of components, as in: disciplines "componentes.csv"`;
    return t`neither they nor their class have a period. Give it after the file's name, as in: period 2025.1`;
  }

  return rows => {
    if (rows.every(isWhole)) return { records: rows, problems: [] };
    const completed = rows.map(row => {
      const found = classWith.get(row.classId!);
      const code = row.code ?? found?.code ?? codeOf.get(found?.component ?? '');
      return { ...row, code, term: row.term ?? found?.term };
    });
    const records = completed.filter(isWhole);
    const leftOut = groupBy(
      completed.filter(row => !isWhole(row)),
      memoizedByClass(faultOf),
    );
    const problems = [...leftOut].map(([fault, some]): DataProblem => ({
      severity: records.length === 0 ? 'error' : 'warning',
      code: 'data/unknown-class',
      message: t`Left out ${plural(some.length, t`row`, t`rows`)}, because ${fault}`,
      row: some[0].row,
    }));
    return { records, problems };
  };
}

function memoizedByClass(compute: (row: EnrolmentRow) => string): (row: EnrolmentRow) => string {
  const known = new Map<string | undefined, string>();
  return row => getOrCreate(known, row.classId, () => compute(row));
}
