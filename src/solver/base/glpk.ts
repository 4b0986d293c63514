// The only interface to GLPK. Callers give programs by column and refer to rows by index.
import loadGlpk, { type GLPK, type LP } from 'glpk.js/node';

export interface Row {
  sense: '=' | '<=';
  value: number;
}

/** A non-negative variable. GLPK aborts if `entries` names a row twice. */
export interface Variable {
  cost: number;
  entries: [row: number, coefficient: number][];
}

/** Always a minimisation. */
export interface Program {
  constraints: Row[];
  variables: Variable[];
}

export interface Solution {
  objective: number;
  values: number[];
  duals: number[];
}

export class Glpk {
  private constructor(private readonly glpk: GLPK) {}

  static async load(): Promise<Glpk> {
    return new Glpk(await loadGlpk());
  }

  /** Returns an optimum with its duals, or undefined if the simplex method ends without one. */
  solveLinear(program: Program): Solution | undefined {
    // Presolving would lose the duals.
    const { result } = this.glpk.solve(this.modelOf(program), {
      msglev: this.glpk.GLP_MSG_OFF,
      presol: false,
    });
    if (result.status !== this.glpk.GLP_OPT) return undefined;
    return {
      objective: result.z,
      values: program.variables.map((_, index) => result.vars[`x${index}`]),
      duals: program.constraints.map((_, index) => result.dual![`r${index}`]),
    };
  }

  /** Returns the variables that are 1 in an optimum, or undefined if the program is infeasible. */
  solveBinary(program: Program): number[] | undefined {
    const model = {
      ...this.modelOf(program),
      binaries: program.variables.map((_, index) => `x${index}`),
    };
    const { result } = this.glpk.solve(model, { msglev: this.glpk.GLP_MSG_OFF, presol: true });
    if (result.status === this.glpk.GLP_NOFEAS) return undefined;
    if (result.status !== this.glpk.GLP_OPT)
      throw new Error(`GLPK ended an integer program with status ${result.status}`);
    return program.variables.flatMap((_, index) => (result.vars[`x${index}`] > 0.5 ? [index] : []));
  }

  private modelOf({ constraints, variables }: Program): LP {
    const subjectTo = constraints.map(({ sense, value }, index): LP['subjectTo'][number] => ({
      name: `r${index}`,
      vars: [],
      bnds: { type: sense === '=' ? this.glpk.GLP_FX : this.glpk.GLP_UP, lb: value, ub: value },
    }));
    const vars = variables.map(({ cost, entries }, index) => {
      const name = `x${index}`;
      for (const [row, coef] of entries) subjectTo[row].vars.push({ name, coef });
      return { name, coef: cost };
    });
    return {
      name: 'pahd',
      objective: { direction: this.glpk.GLP_MIN, name: 'cost', vars },
      subjectTo,
    };
  }
}
