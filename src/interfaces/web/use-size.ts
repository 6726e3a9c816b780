import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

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

export function useIsPhone(): boolean {
  const [isPhone, setIsPhone] = useState(PHONE.matches);
  useLayoutEffect(() => {
    const update = (): void => setIsPhone(PHONE.matches);
    PHONE.addEventListener('change', update);
    return () => PHONE.removeEventListener('change', update);
  }, []);
  return isPhone;
}
