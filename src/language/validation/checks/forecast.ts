import { t } from '@vscode/l10n';
import { forecasterInUse } from '../../../history/cost-source.js';
import { expectedIn } from '../../../history/forecast/class-sizes.js';
import type { Forecaster } from '../../../history/forecast/forecaster.js';
import { groupBy } from '../../../model/common/collections.js';
import { shortagesOf } from '../../../model/rooms/shortages.js';
import { warning, type Finding } from '../finding.js';
import * as ast from '../../generated/ast.js';
import { declarationsIn } from '../../scoping/imports.js';
import type { LoweredSemester } from '../../lowering/lowered.js';
import type { SemesterView } from '../../workspace/semesters.js';

export function classesShouldFitTheirForecast({ lowered, linked }: SemesterView): Finding[] {
  const forecaster = forecasterInUse(linked?.source);
  return forecaster ? shortagesIn(lowered!, forecaster) : [];
}

function shortagesIn({ semester, nodeOf }: LoweredSemester, forecaster: Forecaster): Finding[] {
  const isLimited = semester.rooms.length > 0 || semester.disciplines.some(({ size }) => size);
  return [...groupBy(isLimited ? semester.disciplines : [], ({ code }) => code)]
    .flatMap(([code, sections]) => shortagesOf(semester, sections, expectedIn(forecaster, code)))
    .map(({ code, discipline, message }) =>
      warning(code, message, { node: nodeOf.get(discipline)! }),
    );
}

export function forecastShouldBeMinimised({ documents }: SemesterView): Finding[] {
  const clauses = declarationsIn(documents, ast.isSolve).flatMap(solve => solve.clauses);
  const node = clauses.filter(ast.isMinimize).find(({ figure }) => figure === 'lost');
  const histories = declarationsIn(documents, ast.isHistory);
  if (!node || !histories.some(history => history.clauses.some(ast.isForecast))) return [];
  const message = t`"minimize lost" counts every option alike, so the forecast will not change the timetable. Remove this line to use it.`;
  return [warning('forecast/not-minimised', message, { node })];
}
