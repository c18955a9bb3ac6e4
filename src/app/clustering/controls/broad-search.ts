import { interact } from '../state/interaction.ts';
import { BROAD_SEARCH, changeSettings } from '../state/settings.ts';

/** Shows the ranking, which fills as the models finish. */
export function searchBroadly(): void {
  changeSettings(BROAD_SEARCH);
  interact({ view: 'models' });
}
