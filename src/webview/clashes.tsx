import type { VNode } from 'preact';
import type { ReportedClash, ReportedDiscipline } from '../report/report.js';

export function Clashes({ clashes, disciplines }: { clashes: ReportedClash[]; disciplines: ReportedDiscipline[] }): VNode {
  if (clashes.length === 0) return <p class="quiet">No student has to choose between two disciplines.</p>;
  return (
    <table class="clashes">
      <caption class="quiet">Disciplines that meet at the same time, by the students who could take both.</caption>
      <thead>
        <tr><th scope="col">Students</th><th scope="col" colSpan={2}>Disciplines</th><th scope="col">When</th><th scope="col" class="number">Cost</th></tr>
      </thead>
      <tbody>
        {clashes.map(({ a, b, students, cost, when }) => (
          <tr key={`${a} ${b}`}>
            <td class="students"><b>{students}</b><progress aria-hidden="true" value={students} max={clashes[0].students} /></td>
            {[a, b].map(index => <td key={index}><b>{disciplines[index].id}</b><small>{disciplines[index].title}</small></td>)}
            <td class="when">{when.split(', ').map(time => <span key={time}>{time}</span>)}</td>
            <td class="number">{cost.toFixed(2)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
