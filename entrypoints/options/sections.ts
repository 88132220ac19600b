import type { FunctionComponent } from 'preact';
import type { IconName } from '../../components/icon.tsx';
import type { MessageKey } from '../../core/message-key.ts';
import { CommunitySection } from './community-list/community-section.tsx';
import { DataSection } from './data/data-section.tsx';
import { ListsSection } from './lists/lists-section.tsx';
import { PopularSection } from './popular/popular-section.tsx';
import { SearchSection } from './search/search-section.tsx';
import type { SectionProps } from './section-props.ts';
import { ProtectionSection } from './settings/protection-section.tsx';
import { TuningSection } from './settings/tuning-section.tsx';
import { SubscriptionsSection } from './subscriptions/subscriptions-section.tsx';
import { TrySection } from './try/try-section.tsx';

interface Section {
  /** The fragment that opens it, as in `options.html#lists`. */
  id: string;
  icon: IconName;
  title: MessageKey;
  lead: MessageKey;
  Content: FunctionComponent<SectionProps>;
}

export const SECTIONS: Section[] = [
  {
    id: 'protection',
    icon: 'allow',
    title: 'options_protection',
    lead: 'options_protection_lead',
    Content: ProtectionSection,
  },
  { id: 'lists', icon: 'list', title: 'options_lists', lead: 'options_lists_lead', Content: ListsSection },
  {
    id: 'subscriptions',
    icon: 'block',
    title: 'options_subscriptions',
    lead: 'options_subscriptions_lead',
    Content: SubscriptionsSection,
  },
  { id: 'try', icon: 'link', title: 'options_try', lead: 'options_try_lead', Content: TrySection },
  { id: 'tuning', icon: 'sliders', title: 'options_tuning', lead: 'options_tuning_lead', Content: TuningSection },
  { id: 'popular', icon: 'globe', title: 'options_popular', lead: 'options_popular_lead', Content: PopularSection },
  { id: 'search', icon: 'search', title: 'options_search', lead: 'options_search_lead', Content: SearchSection },
  {
    id: 'community',
    icon: 'people',
    title: 'options_community',
    lead: 'options_community_lead',
    Content: CommunitySection,
  },
  { id: 'data', icon: 'computer', title: 'options_data', lead: 'options_data_lead', Content: DataSection },
];
