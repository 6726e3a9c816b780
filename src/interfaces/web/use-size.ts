import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Shared } from './kept';

/** A chart is drawn at its real width, so that its text is never scaled. */
export function useWidth(): [RefObject<HTMLDivElement | null>, number] {
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => setWidth(box.current?.clientWidth ?? 0);
    const observer = new ResizeObserver(measure);
    if (box.current) observer.observe(box.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return [box, width];
}

const PHONE = matchMedia('(max-width: 44rem)');

export const isPhone = new Shared(PHONE.matches);
PHONE.addEventListener('change', () => isPhone.set(PHONE.matches));
