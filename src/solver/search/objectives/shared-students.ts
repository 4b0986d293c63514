// The cost of a clash between each two disciplines, with the students in their present sections.
import { ClashPrices } from '../../../model/sectioning/clash-prices.js';
import type { Students } from '../../../model/sectioning/students.js';
import { FORBIDDEN, type Link } from '../../problem/part.js';
import { selfWeightedMeanOf } from '../../problem/typical-costs.js';
import type { SectionedSetting } from './sections.js';

export class SharedStudents {
  /** For each discipline of the problem, the disciplines that it costs something to clash with. */
  readonly partners: number[][];
  private readonly costs: Float64Array;

  private readonly size: number;

  constructor(
    private readonly setting: SectionedSetting,
    private readonly prices: ClashPrices,
  ) {
    const { part } = setting;
    this.size = part.ids.length;
    this.partners = part.ids.map(() => []);
    this.costs = new Float64Array(this.size ** 2);
  }

  costBetween(a: number, b: number): number {
    return this.costs[a * this.size + b];
  }

  /** The mean cost of a clash, with each pair weighted by its cost. */
  get selfWeightedCost(): number {
    return selfWeightedMeanOf(
      this.partners.flatMap((own, a) => own.map(b => this.costBetween(a, b))),
    );
  }

  /** Recomputes the costs from the students' sections, and returns the pairs visited. */
  count(students: Students): number {
    const { part, classOf } = this.setting;
    const { kinds, size, weights } = this.prices;
    const { cells, courseOf, firstCell, firstChosen } = students;
    this.clear();
    for (const [a, links] of part.links.entries())
      for (const { other, cost } of links)
        if (a < other && cost !== FORBIDDEN) this.add(a, other, cost);
    let operations = 0;
    for (const student of students.all) {
      const course = courseOf[student];
      for (let cell = firstChosen[student]; cell < firstCell[student + 1]; cell++) {
        for (let earlier = firstCell[student]; earlier < cell; earlier++) {
          const cost = weights[course][kinds[cells[cell] * size + cells[earlier]]];
          if (cost > 0) this.add(classOf[cells[cell]], classOf[cells[earlier]], cost);
        }
        operations += cell - firstCell[student];
      }
    }
    return operations;
  }

  /** Returns the costs as links, together with the part's conflicts. */
  asLinks(): Link[][] {
    return this.setting.part.links.map((links, a) => {
      const conflicts = links.filter(({ cost }) => cost === FORBIDDEN);
      const others = this.partners[a].filter(b => conflicts.every(({ other }) => other !== b));
      const priced = others.map((other): Link => {
        const cost = this.costBetween(a, other);
        return { other, cost, shares: [[0, cost]] };
      });
      return [...conflicts, ...priced];
    });
  }

  private clear(): void {
    for (const [a, own] of this.partners.entries()) {
      for (const b of own) this.costs[a * this.size + b] = 0;
      own.length = 0;
    }
  }

  private add(a: number, b: number, cost: number): void {
    const { costs, size, partners } = this;
    if (a === b) return;
    if (costs[a * size + b] === 0) {
      partners[a].push(b);
      partners[b].push(a);
    }
    costs[a * size + b] += cost;
    costs[b * size + a] += cost;
  }
}
