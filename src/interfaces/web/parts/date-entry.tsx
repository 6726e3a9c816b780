import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type Day, FIRST_DAY, isDay, LAST_DAY } from '../../../../events/values/calendar';
import { dayMeanings } from '../../../../events/values/written-day';

const [FIRST_PART] = new Intl.DateTimeFormat().formatToParts();
const ORDER = FIRST_PART?.type === 'day' ? 'day-first' : 'month-first';

/** A spreadsheet's serial number is a date in a file, and a mistake in a field. */
export function readDay(typed: string): Day | undefined {
  return /^[\d.]{1,7}$/.test(typed) ? undefined : dayMeanings(typed)[ORDER];
}

/** What ties a control to its label and its hint. */
export interface Control {
  readonly id: string;
  readonly 'aria-invalid'?: boolean;
  readonly 'aria-describedby'?: string;
}

export interface EntryProps {
  readonly control: Control;
  readonly value: string;
  readonly optional?: boolean;
  readonly onChange: (value: string) => void;
}

/** A text field, since a browser's own date field turns April 31 into another day as it is typed. */
export function DateEntry({ control, value, optional, onChange }: EntryProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  const calendar = useRef<HTMLInputElement>(null);
  const [complaint, setComplaint] = useState('');
  const show = (day: string): void => {
    if (input.current && readDay(input.current.value.trim()) !== day) input.current.value = day;
    setComplaint('');
  };
  useLayoutEffect(() => show(value), [value]);
  useLayoutEffect(() => input.current?.setCustomValidity(complaint), [complaint]);
  const commit = (typed: string): void => {
    const day = typed === '' && optional ? '' : readDay(typed);
    if (day === undefined) {
      setComplaint(typed ? `${typed} is not a date.` : 'Enter a date.');
      return;
    }
    show(day);
    onChange(day);
  };
  const openCalendar = (): void => {
    // An iPhone opens it only for a field that has the focus.
    if (matchMedia('(pointer: coarse)').matches) calendar.current?.focus();
    calendar.current?.showPicker();
  };
  return (
    <>
      <div class="date">
        <input
          {...control}
          {...(complaint && { 'aria-invalid': true, 'aria-describedby': `${control.id}-complaint` })}
          ref={input}
          type="text"
          autocomplete="off"
          placeholder="YYYY-MM-DD"
          onChange={({ currentTarget }) => commit(currentTarget.value.trim())}
        />
        <input
          type="date"
          tabIndex={-1}
          aria-hidden="true"
          min={FIRST_DAY}
          max={LAST_DAY}
          value={isDay(value) ? value : ''}
          ref={calendar}
          onChange={({ currentTarget }) => commit(currentTarget.value)}
        />
        <button type="button" tabIndex={-1} aria-label="Open a calendar" onClick={openCalendar} />
      </div>
      {complaint && (
        <small id={`${control.id}-complaint`} class="fault not-a-date" role="alert">
          {complaint}
        </small>
      )}
    </>
  );
}
