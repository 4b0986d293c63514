// Detects a workbook's format from its first bytes.
import { t } from '@vscode/l10n';
import { getOrCreate, sum } from '../../model/common/collections.js';
import { MOST_UNPACKED_BYTES, sizeMustBeWithin } from '../size-limits.js';
import { notATable, type Sheet } from '../rows.js';
import { xlsxSheets } from './xlsx.js';
import { orDamaged, zipEntries } from './zip.js';
import { odsSheets } from './ods.js';
import { isXls, xlsSheets } from './xls.js';

/** Caches the sheets, since one file is tried as several kinds of table. */
const opened = new WeakMap<Uint8Array, Sheet[] | undefined>();

/** Returns a workbook's sheets, or undefined if the file is not a workbook. */
export function sheetsOf(bytes: Uint8Array): Sheet[] | undefined {
  const sheets = getOrCreate(opened, bytes, () => orDamaged(() => open(bytes)));
  if (sheets?.length === 0) throw notATable();
  return sheets;
}

function open(bytes: Uint8Array): Sheet[] | undefined {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8) return zippedSheets(bytes);
  return isXls(bytes) ? xlsSheets(bytes) : undefined;
}

function zippedSheets(bytes: Uint8Array): Sheet[] {
  const entries = zipEntries(bytes);
  sizeMustBeWithin(
    sum([...entries.values()].map(entry => entry.size)),
    MOST_UNPACKED_BYTES,
    t`The workbook unpacks to`,
  );
  return entries.has('content.xml') ? odsSheets(entries) : xlsxSheets(entries);
}
