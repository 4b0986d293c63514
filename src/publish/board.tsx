// The report for the course board. Its lists are short and their lines are truncated, so that it
// fits one sheet of A4. The changes go on a second sheet if there is no room for them.
import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { SMALLEST_GROUP } from '../report/anonymity.js';
import type { Board } from '../report/board.js';
import { WhoPaysTable } from '../report/components/who-pays-table.js';
import { documentOf } from './document.js';

const STYLE = `
@page { size: A4; margin: 10mm 12mm; }
body { max-width: 186mm; margin: 0 auto; padding: 6mm 3mm; color: #14181d; background: #fff; font: 8.5pt/1.17 system-ui, sans-serif; print-color-adjust: exact; }
h1 { margin: 0 0 3mm; color: #12395b; font-size: 15pt; }
h2 { margin: 3mm 0 1mm; border-bottom: 1pt solid #12395b; color: #12395b; font-size: 11pt; }
.headlines { display: flex; gap: 3mm; }
.headlines p { flex: 1; margin: 0; padding: 2.5mm 4mm; border-radius: 2mm; background: #eaf0f6; font-size: 10pt; }
.headlines strong { display: block; color: #12395b; font-size: 20pt; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th, td { padding: 0.3mm 2mm 0.3mm 0; border-bottom: 0.5pt solid #d5dae0; overflow: hidden; text-align: left; text-overflow: ellipsis; white-space: nowrap; }
thead th { color: #444c56; font-size: 8pt; font-weight: normal; white-space: normal; vertical-align: bottom; }
tbody th { font-weight: normal; }
.number { width: 28mm; text-align: right; font-variant-numeric: tabular-nums; }
.when { width: 34mm; }
small { display: block; color: #444c56; font-size: 7pt; }
.bar { display: inline-block; height: 2.4mm; margin-right: 1.5mm; background: #c2571a; }
.standing > * { font-weight: 600; }
ul { margin: 0; padding-left: 4mm; }
.wishes li span { display: -webkit-box; overflow: hidden; -webkit-box-orient: vertical; -webkit-line-clamp: 2; }
.changes { break-inside: avoid; }
p { margin: 1mm 0 0; }
footer { margin-top: 4mm; color: #444c56; font-size: 7.5pt; }
@media print { body { padding: 0; } }
`;

export function boardPageOf(board: Board): string {
  const { headlines, wishes, certainty } = board;
  return documentOf(board.title, STYLE, [
    <div class="headlines">
      {headlines.map(({ figure, words }) => (
        <p>
          <strong>{figure}</strong> {words}
        </p>
      ))}
    </div>,
    board.whoPays.length > 0 && whoPays(board),
    clashes(board),
    <section class="wishes">
      <h2>{t`Wishes not met`}</h2>
      <ul>
        {wishes.shown.map(wish => (
          <li>
            <span>{wish}</span>
          </li>
        ))}
      </ul>
      {wishes.remark && <p>{wishes.remark}</p>}
    </section>,
    <section>
      <h2>{t`How sure this is`}</h2>
      <ul>
        {certainty.map(sentence => (
          <li>{sentence}</li>
        ))}
      </ul>
    </section>,
    board.changes && changes(board.changes),
    <footer>{t`Made with PAHD. No student is named, and groups of fewer than ${SMALLEST_GROUP} are merged or withheld.`}</footer>,
  ]);
}

function changes({ summary, shown, remark }: NonNullable<Board['changes']>): VNode {
  return (
    <section class="changes">
      <h2>{t`What changes`}</h2>
      <p>{summary}</p>
      <ul>
        {shown.map(change => (
          <li>{change}</li>
        ))}
      </ul>
      {remark && <p>{remark}</p>}
    </section>
  );
}

function whoPays({ whoPays: rows, whoPaysNotes }: Board): VNode {
  return (
    <section>
      <h2>{t`Who pays`}</h2>
      <WhoPaysTable rows={rows} />
      <p>{whoPaysNotes.join(' ')}</p>
    </section>
  );
}

function clashes({ clashes: { shown, remark }, studentsHeader }: Board): VNode {
  return (
    <section>
      <h2>{t`The worst clashes that remain`}</h2>
      {shown.length > 0 && (
        <table>
          <thead>
            <tr>
              <th scope="col">{t`Discipline`}</th>
              <th scope="col">{t`Clashes with`}</th>
              <th scope="col" class="when">{t`When`}</th>
              <th scope="col" class="number">
                {studentsHeader}
              </th>
            </tr>
          </thead>
          <tbody>
            {shown.map(({ pair, when, students }) => (
              <tr>
                {pair.map(({ id, title }) => (
                  <td>
                    {title} <small>{id}</small>
                  </td>
                ))}
                <td>{when}</td>
                <td class="number">{students}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {remark && <p>{remark}</p>}
    </section>
  );
}
