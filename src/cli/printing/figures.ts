// The JSON keys that `solve` and `score` have in common.
import { isExact } from '../../model/costs/figures.js';
import type { Report } from '../../report/report.js';

export const NO_FIGURES = {
  cost: null,
  realCost: null,
  lost: null,
  exact: null,
  penalty: null,
  unmet: [],
};

export function figuresJson({ figures, accuracy, penalty, unmet, curriculum }: Report): object {
  return {
    ...figures,
    exact: isExact(accuracy),
    curriculum,
    penalty,
    unmet: unmet.map(own => ({
      message: own.message,
      penalty: own.penalty,
      disciplines: own.disciplines,
    })),
  };
}
