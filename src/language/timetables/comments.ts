// Carries the user's comments from a timetable's old text into its new one.
import { groupBy } from '../../model/common/collections.js';

interface Comment {
  text: string;
  /** The key (see `keyOf`) of the line that the comment ends or stands above. */
  anchor: string;
  isTrailing: boolean;
}

const TOKEN = /\/\*[\s\S]*?\*\/|\/\/[^\r\n]*|"(?:\\.|[^"\\\r\n])*"|\n|[{}]|[^\s{}"/]+/g;
/** Matches the comments that `timetableText` writes itself, which need not be carried over. */
const GENERATED = /^\/\/ (\S+ lessons 0|TODO: \S+ at …)$/;
const END = '';

/**
 * Returns `fresh` with the comments of `old`, each beside its discipline. The comments of a
 * discipline that is gone move to the end of the timetable.
 */
export function withCommentsOf(old: string, fresh: string): string {
  const lines = fresh.trimEnd().split('\n');
  const keys = lines.map(line => keyOf(line.trim().split(' ')[0]));
  const comments = commentsIn(old).map(comment =>
    comment.anchor === END || keys.includes(comment.anchor)
      ? comment
      : { ...comment, anchor: '}', isTrailing: false },
  );
  const byAnchor = groupBy(comments, ({ anchor }) => anchor);
  const annotated = lines.flatMap((line, at) => {
    const own = keys[at] === undefined ? [] : (byAnchor.get(keys[at]) ?? []);
    const indent = line.startsWith(' ') || line === '}' ? '  ' : '';
    const above = own.filter(({ isTrailing }) => !isTrailing).map(({ text }) => indent + text);
    const [trailing, ...below] = own.filter(({ isTrailing }) => isTrailing).map(({ text }) => text);
    return [...above, trailing ? `${line} ${trailing}` : line, ...below.map(text => indent + text)];
  });
  const last = (byAnchor.get(END) ?? []).map(({ text }) => text);
  return [...annotated, ...last, ''].join('\n');
}

/** Returns `word` as a line's key if it can start a line of a timetable's file, else undefined. */
function keyOf(word: string): string | undefined {
  return /^(import|timetable|\}|[^".]+\.[^".]+)$/.test(word) ? word.normalize('NFC') : undefined;
}

function commentsIn(text: string): Comment[] {
  const comments: Comment[] = [];
  let waiting: string[] = [];
  let latest: string | undefined;
  let isLineEmpty = true;
  const anchorWaiting = (anchor: string): void => {
    comments.push(...waiting.map(own => ({ text: own, anchor, isTrailing: false })));
    waiting = [];
  };
  for (const [token] of text.replaceAll('\r', '').matchAll(TOKEN)) {
    if (token === '\n') isLineEmpty = true;
    else if (!token.startsWith('/')) {
      isLineEmpty = false;
      latest = keyOf(token) ?? latest;
      if (keyOf(token)) anchorWaiting(latest!);
    } else if (GENERATED.test(token)) continue;
    else if (isLineEmpty || !latest) waiting.push(token);
    else comments.push({ text: token, anchor: latest, isTrailing: true });
  }
  anchorWaiting(END);
  return comments;
}
