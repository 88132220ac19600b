import { getEncoding } from 'encoding-sniffer/sniffer';
import { parseHTML } from 'linkedom/worker';
import { type DefaultTreeAdapterTypes, defaultTreeAdapter, Parser, type Token } from 'parse5';
import { UserError } from '../../message.ts';
import type { PageFacts } from '../facts.ts';
import { readFacts } from '../reader/read-facts.ts';

type Parsed = DefaultTreeAdapterTypes.ParentNode;

const MEGABYTE = 1024 * 1024;
const MAX_MEGABYTES = 8;
/** In bytes, or in characters for text. */
export const MAX_PAGE_SIZE: number = MAX_MEGABYTES * MEGABYTE;
/** Browsers nest no deeper, and the parser's time grows with the square of the depth. */
const DEEPEST = 512;
/** Far above any real page. The parser's time grows with the square of a tag's attributes too. */
const MOST_ELEMENTS = 100_000;
const MOST_ATTRIBUTES = 1000;
const CHUNK_LENGTH = 32_768;
const READ_ATTRIBUTE = /^[a-z][a-z-]*$/;

/**
 * The facts of a saved page. Bytes are read in the encoding that they declare, or else as UTF-8.
 * It runs no script and fetches nothing.
 * Throws for a page of more than 8 MB. Reads no further than 100,000 elements.
 */
export function readHtml(html: string | Uint8Array): PageFacts {
  if (html.length > MAX_PAGE_SIZE) throw new UserError('page_too_large', MAX_MEGABYTES);
  return readFacts(toDocument(parseWithinLimits(typeof html === 'string' ? html : decodeHtml(html))));
}

export function decodeHtml(bytes: Uint8Array): string {
  const encoding = getEncoding(bytes, { maxBytes: CHUNK_LENGTH, defaultEncoding: 'UTF-8' });
  // Unless it streams, Node 20 reads windows-1252 as Latin-1.
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

function parseWithinLimits(html: string): Parsed {
  const pastLimit = new Error();
  let depth = 0;
  let elements = 0;
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    createElement(...parts) {
      if (++elements > MOST_ELEMENTS) throw pastLimit;
      return defaultTreeAdapter.createElement(...parts);
    },
    onItemPush(): void {
      if (++depth > DEEPEST) throw pastLimit;
    },
    onItemPop: () => void depth--,
    // The default ones search from the start, which takes minutes for a table full of stray content.
    insertBefore(parent, node, table): void {
      parent.childNodes.splice(parent.childNodes.lastIndexOf(table), 0, node);
      node.parentNode = parent;
    },
    insertTextBefore(parent, text, table): void {
      const before = parent.childNodes[parent.childNodes.lastIndexOf(table) - 1];
      if (before && defaultTreeAdapter.isTextNode(before)) before.value += text;
      else treeAdapter.insertBefore(parent, defaultTreeAdapter.createTextNode(text), table);
    },
    // No fact comes from a second `<body>` tag.
    adoptAttributes(): void {},
  };
  const { document, tokenizer } = new Parser({ treeAdapter });
  try {
    for (let at = 0; at < html.length; at += CHUNK_LENGTH) {
      tokenizer.write(html.slice(at, at + CHUNK_LENGTH), at + CHUNK_LENGTH >= html.length);
      const open: Token.Token | null = Reflect.get(tokenizer, 'currentToken');
      if (open && 'attrs' in open && open.attrs.length > MOST_ATTRIBUTES) break;
    }
  } catch (error) {
    if (error !== pastLimit) throw error;
  }
  return document;
}

/** parse5 builds the tree that a browser would, and linkedom gives it the DOM's methods. */
function toDocument(root: Parsed): Document {
  const { document }: { document: Document } = parseHTML('');
  function copyChildren(from: Parsed, to: Node): void {
    for (const child of from.childNodes) {
      if (defaultTreeAdapter.isTextNode(child)) to.appendChild(document.createTextNode(child.value));
      if (!defaultTreeAdapter.isElementNode(child)) continue;
      const isShadowRoot = child.attrs.some(({ name }) => name === 'shadowrootmode');
      const element = document.createElement(isShadowRoot ? 'div' : child.tagName);
      for (const { name, value } of child.attrs) if (READ_ATTRIBUTE.test(name)) element.setAttribute(name, value);
      copyChildren(isShadowRoot && 'content' in child ? child.content : child, to.appendChild(element));
    }
  }
  copyChildren(root, document);
  return document;
}
