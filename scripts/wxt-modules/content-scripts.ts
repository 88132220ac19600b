import { defineWxtModule } from 'wxt/modules';
import { SEARCH_ENGINES } from '../../core/search/search-engines.ts';

/**
 * The content scripts are built as unlisted scripts and declared here. WXT's own wrapper posts a message to every page,
 * which would give the extension away and can upset sign-in pages that listen for messages.
 */
export default defineWxtModule((wxt) => {
  wxt.hook('entrypoints:found', (_, entrypoints) => {
    for (const entrypoint of entrypoints) if (entrypoint.type === 'content-script') entrypoint.type = 'unlisted-script';
  });
  wxt.hook('build:manifestGenerated', (_, manifest) => {
    const web = ['http://*/*', 'https://*/*'];
    // All start before the page's own scripts, so that their listeners come first.
    const guard = {
      js: ['guard.js'],
      // Firefox might ask at an update before it let a script into local files. There the lock is injected late.
      matches: wxt.config.browser === 'firefox' ? web : [...web, 'file:///*'],
      run_at: 'document_start' as const,
      all_frames: true,
      match_about_blank: true,
      match_origin_as_fallback: true,
    };
    const results = {
      js: ['search-results.js'],
      matches: SEARCH_ENGINES.flatMap(({ hosts, path }) => hosts.map((host) => `https://${host}${path}*`)),
      run_at: 'document_start' as const,
    };
    const links = {
      js: ['link-notice.js'],
      matches: web,
      run_at: guard.run_at,
      // In Firefox it only saves time, which a script in every frame would spend.
      all_frames: wxt.config.browser !== 'firefox',
    };
    manifest.content_scripts = [guard, results, links, ...(manifest.content_scripts ?? [])];
  });
});
