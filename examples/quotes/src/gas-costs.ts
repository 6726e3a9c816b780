import { type EventProjection, type RatebookEvent, RatebookProjection } from 'ratebook';

/** The costs of gas that each filing sets. */
type State = Record<string, unknown[]>;

@RatebookProjection()
export class GasCosts implements EventProjection<State> {
  readonly name = 'gas-costs';

  initial(): State {
    return {};
  }

  apply(state: State, event: RatebookEvent): State {
    switch (event.type) {
      // A correction brings all of its filing's changes again.
      case 'FilingOpened':
      case 'CorrectionOpened':
        return { ...state, [event.data.filing]: [] };
      case 'GasCostUpdated':
        if ('rule' in event.data) return state;
        return { ...state, [event.filing]: [...state[event.filing], event.data.rate ?? event.data.rates] };
      default:
        return state;
    }
  }
}
