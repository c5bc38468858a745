import { swatch } from '../charts/figure.js';
import { partyColours } from '../lib/colours.js';
import { button, fold, h, redraw } from '../lib/dom.js';
import { count, distinct, words } from '../lib/format.js';
import { readable } from '../lib/table.js';
import { network } from './network.js';
import { treeOf } from './tree.js';

const STEP_MILLISECONDS = 1400;

const kindOf = message => words(message.kind.split('.').at(-1));

/** Messages by period or round; those that have neither, by the moment at which they were sent. @param {LoggedMessage[]} messages */
function stepsOf(messages) {
  const steps = new Map();
  for (const message of messages) {
    const label = message.period != null ? `Period ${message.period}` : Number.isInteger(message.body?.round) ? `Round ${message.body.round}`
      : message.from === 'coordinator' ? 'Briefing' : message.to === 'coordinator' ? 'Reports' : null;
    const key = label ?? message.clock;
    if (!steps.has(key)) steps.set(key, { label: label ?? kindOf(message), messages: [] });
    steps.get(key).messages.push(message);
  }
  return [...steps.values()].sort((a, b) => Number(a.label === 'Reports') - Number(b.label === 'Reports'));
}

/**
 * The network of agents with a player for their messages. It can be shown more messages as they come.
 * @param {string[]} parties @param {(party: string) => string} [colours] @param {Disclosure[]} [disclosures]
 */
export function agentsPlayer(parties, colours, disclosures = []) {
  let steps = [], at = 0, timer, shownLog, shownCount;
  let tree = treeOf(parties, []);
  let colour = colours ?? partyColours(parties, null);
  const [picture, label, list] = [h('div'), h('strong', { role: 'status' }), h('div.card.messages', { onfocusin: () => stop() })];
  const slider = h('input', { type: 'range', min: 0, 'aria-label': 'Step', oninput: () => jump(slider.valueAsNumber) });
  const play = button('Play', () => (timer ? stop() : start(at === steps.length - 1 ? 0 : at + 1)), '.primary');

  const entry = message => h('li', fold(
    [h('span.route', swatch(colour(message.from)), message.from, ' → ', swatch(colour(message.to)), message.to), h('span', kindOf(message))],
    () => {
      const learns = disclosures.find(told => told.kind === message.kind)?.what;
      return h('div.body', learns && h('p.note', `${message.to} learns ${learns}.`),
        message.body == null ? h('p', 'Sealed: the coordinator knows that this was sent, but not what it says.') : readable(message.body, parties));
    }));

  function go(step) {
    at = Math.max(0, Math.min(step, steps.length - 1));
    const { label: name, messages } = steps[at] ?? { label: 'Waiting for the first messages…', messages: [] };
    slider.value = at;
    slider.ariaValueText = label.textContent = name;
    redraw(picture, network(tree, colour, messages));
    redraw(list, h('h3', name), h('p.note', messages.length > 0 && `${count(messages.length, 'message')}. Open one to read it.`), h('ol', messages.map(entry)));
    // With a few messages there is room to show what they say.
    if (messages.length <= 8 && messages.every(message => JSON.stringify(message.body).length < 400)) list.querySelectorAll('details').forEach(one => { one.open = true; });
  }

  function stop() {
    clearInterval(timer);
    timer = null;
    play.textContent = 'Play';
  }

  function start(step) {
    stop();
    go(step);
    play.textContent = 'Pause';
    timer = setInterval(() => {
      if (at < steps.length - 1 && list.isConnected) go(at + 1);
      else if (shownLog == null || !list.isConnected) stop();
    }, STEP_MILLISECONDS);
  }

  function jump(step) {
    stop();
    go(step);
  }

  /** @param {LoggedMessage[]} messages @param {string} [liveLog] names a log that is still growing, which plays by itself and waits for more */
  function show(messages, liveLog) {
    if (liveLog === shownLog && messages.length === shownCount) return;
    const isNew = liveLog !== shownLog || steps.length === 0;
    shownLog = liveLog;
    shownCount = messages.length;
    steps = stepsOf(messages);
    parties = distinct([...parties, ...messages.map(message => message.to)]).filter(party => party !== 'coordinator');
    tree = treeOf(parties, messages);
    colour = colours ?? partyColours(parties, tree.hub);
    slider.max = Math.max(0, steps.length - 1);
    if (liveLog == null) go(0);
    else if (isNew) start(0);
  }

  go(0);
  const controls = h('div.player', play, button('Back', () => jump(at - 1)), button('Next', () => jump(at + 1)), slider, label);
  return { stage: h('div.card.stage', controls, picture), list, show };
}
