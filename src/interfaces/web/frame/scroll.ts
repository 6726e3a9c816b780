// A browser restores the position at once, when the answer is not yet there to be scrolled to.

const REST_MS = 300;
const CALM_FRAMES = 3;

let saving: ReturnType<typeof setTimeout> | undefined;
let restoring: number | undefined;

export function savedScrollPosition(): number | undefined {
  return (history.state as { scrollY?: number } | null)?.scrollY;
}

function stop(): void {
  clearTimeout(saving);
  if (restoring !== undefined) cancelAnimationFrame(restoring);
  restoring = undefined;
}

export function saveScrollPosition(): void {
  stop();
  history.replaceState({ scrollY }, '');
}

/** Holds the position until nothing more is loading. */
function restore(): void {
  stop();
  const top = savedScrollPosition();
  if (top === undefined) return;
  const hold = (calm: number): void => {
    scrollTo(0, top);
    const isLoading = document.querySelector('main') === null || document.querySelector('[aria-busy=true]') !== null;
    restoring = calm < CALM_FRAMES ? requestAnimationFrame(() => hold(isLoading ? 0 : calm + 1)) : undefined;
  };
  hold(0);
}

export function keepScrollPositions(): void {
  history.scrollRestoration = 'manual';
  addEventListener('popstate', restore);
  for (const input of ['wheel', 'touchmove', 'keydown']) addEventListener(input, stop, { passive: true });
  addEventListener('scroll', () => {
    clearTimeout(saving);
    if (restoring === undefined) saving = setTimeout(saveScrollPosition, REST_MS);
  });
  restore();
}
