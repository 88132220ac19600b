import '../assets/styles/base.css';
import '../assets/styles/components.css';
import { render, type VNode } from 'preact';
import { guardDoubleClicks } from './double-click.ts';
import { say } from './say.ts';

export function mount(page: VNode, title: string): void {
  document.documentElement.lang = say('page_language');
  document.documentElement.dir = say('page_direction');
  document.title = title;
  guardDoubleClicks();
  render(page, document.body);
}
