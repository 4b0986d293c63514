import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import type { PreviewState, SheetPlan } from '../../protocol.js';

type Asked = SheetPlan['questions'][number];

export type OnAnswer = (key: string, value: string) => void;

interface Props {
  questions: Asked[];
  /** The user's latest answers, which `questions` may not reflect yet. */
  answers: PreviewState['answers'];
  onAnswer: OnAnswer;
}

export function QuestionList({ questions, answers, onAnswer }: Props): VNode | null {
  if (questions.length === 0) return null;
  const urgencyOf = ({ proposed }: Asked): number => Number(proposed === undefined);
  const byUrgency = questions.toSorted((a, b) => urgencyOf(b) - urgencyOf(a));
  return (
    <section id="questions">
      <h2>
        {t`Questions`}
        <small>{t`Check the proposed answers. They are kept for the next term.`}</small>
      </h2>
      {byUrgency.map(question => {
        const value = answers[question.key] ?? question.answer;
        return (
          <label key={question.key} class={value === undefined ? 'open' : ''}>
            <span>{question.text}</span>
            <Field question={question} value={value} onAnswer={onAnswer} />
          </label>
        );
      })}
    </section>
  );
}

function Field({
  question,
  value,
  onAnswer,
}: {
  question: Asked;
  value?: string;
  onAnswer: OnAnswer;
}): VNode {
  const { key, choices, pattern } = question;
  if (pattern)
    return (
      <input
        name={key}
        defaultValue={value}
        pattern={pattern}
        onChange={({ currentTarget }) => onAnswer(key, currentTarget.value.trim())}
      />
    );
  return (
    <select name={key} onChange={({ currentTarget }) => onAnswer(key, currentTarget.value)}>
      {value === undefined && <option selected disabled>{t`Choose one`}</option>}
      {choices.map(choice => (
        <option key={choice.value} value={choice.value} selected={choice.value === value}>
          {choice.label}
        </option>
      ))}
    </select>
  );
}
