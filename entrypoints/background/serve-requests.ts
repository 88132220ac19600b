import { type Browser, browser } from 'wxt/browser';
import { UserError } from '../../core/message.ts';
import type { Envelope, InputOf, OutputOf, Reply, RequestName } from '../../protocol/requests.ts';
import { logFault } from './fault-log.ts';
import { hurryFeatures } from './start-up.ts';

export type Sender = Browser.runtime.MessageSender;

type Handlers = {
  [Name in RequestName]?: (input: InputOf<Name>, sender: Sender) => OutputOf<Name> | Promise<OutputOf<Name>>;
};

type Handler = (input: unknown, sender: Sender) => unknown;

interface Route {
  handler: Handler;
  admits(sender: Sender): boolean;
}

const routes = new Map<string, Route>();

/** Answers the extension's own pages, and only at the top of a tab or popup: a framed page could be click-jacked. */
export function servePages(handlers: Handlers): void {
  // Not by origin, which our page does not have in a pop-up from a sandboxed frame.
  serve(handlers, ({ url = '', frameId }) => url.startsWith(`${location.origin}/`) && !frameId);
}

/** Answers content scripts too. They run in hostile pages, so these handlers check every input and trust only `sender`. */
export function serveContentScripts(handlers: Handlers): void {
  serve(handlers, () => true);
}

function serve(handlers: Handlers, admits: Route['admits']): void {
  // One listener for all, since Firefox copies each message for each listener.
  if (routes.size === 0) browser.runtime.onMessage.addListener(dispatch);
  for (const [name, handler] of Object.entries(handlers)) routes.set(name, { handler: handler as Handler, admits });
}

function dispatch(envelope: Envelope | null, sender: Sender, respond: (reply: unknown) => void): true | undefined {
  if (!envelope) return undefined;
  const starting = routes.has(envelope.name) ? null : hurryFeatures();
  if (!starting && !routes.has(envelope.name)) return undefined;
  void (starting ? starting.then(() => answer(envelope, sender)) : answer(envelope, sender)).then(respond);
  return true;
}

async function answer({ name, input }: Envelope, sender: Sender): Promise<Reply<unknown> | undefined> {
  const route = routes.get(name);
  if (!route) return undefined;
  return reply(() => {
    if (sender.id !== browser.runtime.id || !route.admits(sender)) throw new UserError('request_forbidden');
    return route.handler(input, sender);
  });
}

async function reply(handle: () => unknown): Promise<Reply<unknown>> {
  try {
    return { output: (await handle()) ?? null };
  } catch (error) {
    if (!(error instanceof UserError)) logFault('answering a request')(error);
    const userError = error instanceof UserError ? error : new UserError('request_failed', String(error));
    return { userError: userError.reason };
  }
}
