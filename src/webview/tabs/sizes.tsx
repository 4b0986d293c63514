import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import type { ClassSize, ClassSizes } from '../../report/class-sizes.js';
import type { Report } from '../../report/report.js';
import { isAGuess, sizesNotes } from '../../report/texts/size-texts.js';
import { useAnswer } from '../shell/host.js';

interface Props {
  /** The report as the extension sent it. Each new report triggers a new request for the sizes. */
  source?: Report;
  /** The ids of the disciplines that pass the filters. */
  shown: Set<string>;
  onOpen: (discipline: string) => void;
}

const whole = (count: number | null): number | string => (count === null ? '–' : Math.round(count));

/** Lists the expected class sizes: first the classes that do not fit, and then the largest. */
export function Sizes({ source, shown, onOpen }: Props): VNode {
  const sizes = useAnswer('class sizes', source);
  if (sizes === undefined) return <p class="quiet">{t`Working it out…`}</p>;
  if (!sizes) return <p class="quiet">{t`The timetable has errors.`}</p>;
  const isShort = ({ shortages }: ClassSize): number => Number(shortages.length > 0);
  const codes = sizes.codes
    .filter(({ disciplines }) => disciplines.some(id => shown.has(id)))
    .sort((a, b) => isShort(b) - isShort(a) || (b.expected ?? 0) - (a.expected ?? 0));
  const hasSeats = sizes.codes.some(({ seats }) => seats !== null);
  return (
    <div class="sizes">
      <section>
        <h2>{t`Students expected`}</h2>
        <p class="quiet">{sizesNotes(sizes).join(' ')}</p>
        <table class="list">
          <thead>
            <tr>
              <th scope="col">{t`Discipline`}</th>
              <th scope="col" class="number">{t`Expected`}</th>
              <th scope="col" class="number">{t`Usual error`}</th>
              {hasSeats && <th scope="col" class="number">{t`Seats`}</th>}
              <th scope="col" class="number">{t`In ${sizes.lastYear}`}</th>
            </tr>
          </thead>
          <tbody>
            {codes.map(size => (
              <Row key={size.code} size={size} hasSeats={hasSeats} onOpen={onOpen} />
            ))}
          </tbody>
        </table>
      </section>
      {sizes.basis && <NotOffered codes={sizes.notOffered} />}
    </div>
  );
}

interface RowProps extends Pick<Props, 'onOpen'> {
  size: ClassSize;
  hasSeats: boolean;
}

function Row({ size, hasSeats, onOpen }: RowProps): VNode {
  const { code, title, disciplines, expected, miss, seats, lastYear, shortages } = size;
  return (
    <tr>
      <td>
        <button class="link" onClick={() => onOpen(disciplines[0])}>
          {title}
        </button>{' '}
        {title !== code && <span class="quiet">{code}</span>}
        {isAGuess(size) && <small>{t`A guess: it has not run lately.`}</small>}
        {shortages.map(({ code: kind, message, most }) => (
          <small key={kind} class="shortage" title={message}>
            {kind === 'forecast/over-seats'
              ? t`Seats lacking: ${Math.round(expected!) - most}`
              : t`Its room holds only ${most}`}
          </small>
        ))}
      </td>
      <td class="number">
        <b>{whole(expected)}</b>
      </td>
      <td class="number">{miss === null ? '–' : `±${Math.round(miss)}`}</td>
      {hasSeats && <td class="number">{whole(seats)}</td>}
      <td class="number">{whole(lastYear)}</td>
    </tr>
  );
}

function NotOffered({ codes }: { codes: ClassSizes['notOffered'] }): VNode {
  return (
    <section>
      <h2>{t`Wanted, and not on offer`}</h2>
      <p class="quiet">
        {codes.length > 0
          ? t`The current students who would take each of these, were it offered. Another department may be offering it.`
          : t`No code with much demand is missing from the offer.`}
      </p>
      <table class="list">
        <tbody>
          {codes.map(({ code, title, expected }) => (
            <tr key={code}>
              <td>
                <b>{title || code}</b> {title && <span class="quiet">{code}</span>}
              </td>
              <td class="number">{whole(expected)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
