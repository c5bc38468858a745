import { isBenchmark } from '../lib/colours.js';
import { button, h, select, state } from '../lib/dom.js';
import { quantity } from '../lib/format.js';
import { agentsPlayer } from './agents.js';
import { get, getMessages, post, runPath } from './api.js';
import { attempt } from './dialogs.js';
import { copyLink } from './runs.js';

const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));

const plays = info => `${quantity(info.plays_done)} of ${quantity(info.plays)} plays done`;

/** A run without results: under way, stopped or failed. @param {RunInfo} info @param {import('./main.js').Place} place */
export async function progressView(info, { left, reload }) {
  const order = (label, verb, kind) => button(label, attempt(() => post(runPath(info.run, `/${verb}`)).finally(reload)), kind);
  if (info.status === 'failed')
    return state('The run failed', `${info.error} Copy the scenario to change it, or try again if the cause has passed.`, copyLink(info), order('Try again', 'resume'));
  if (info.status !== 'running')
    return state(`The run was ${info.status}`, `It stopped with ${plays(info)}, and those are kept.`, order('Resume', 'resume', '.primary'));

  const outline = await get(runPath(info.run, '/outline'));
  const [bar, count] = [h('progress', { max: info.plays, 'aria-label': 'Progress' }), h('p.note')];
  const follow = async () => {
    for (let now = info; !left.aborted; now = await pause(250).then(() => get(runPath(info.run)))) {
      if (now.status !== 'running') return reload();
      bar.max = now.plays;
      if (now.plays_done > 0) bar.value = now.plays_done;
      const seconds = Math.max(0, Math.round((Date.now() - Date.parse(info.created)) / 1000));
      count.textContent = `${plays(now)}, ${quantity(seconds)} s since the start. A play is one policy on one replication. The run goes on if you leave this page.`;
    }
  };
  const failed = () => left.aborted || reload();
  follow().catch(failed);
  return [h('div.card.progress', h('div.heading', h('h2', info.is_deal ? 'Searching for terms…' : 'Running…'), order('Cancel', 'cancel')), bar, count),
    !info.is_deal && liveAgents(info.run, outline, left)];
}

function liveAgents(run, outline, left) {
  const policies = outline.policies.filter(policy => !isBenchmark(policy));
  if (policies.length === 0) return null;
  let policy = policies[0];
  const player = agentsPlayer(outline.parties);
  const fetchMessages = async () => {
    const asked = policy;
    const messages = await getMessages(run, 0, asked);
    if (asked === policy) player.show(messages, asked);
  };
  const follow = async () => {
    // The progress above reports a server that is lost. A long log is asked for less often.
    for (let started = 0; !left.aborted; await pause(1000 + 5 * (performance.now() - started))) {
      started = performance.now();
      await fetchMessages().catch(() => {});
    }
  };
  follow();
  const choose = i => {
    policy = policies[i];
    fetchMessages().catch(() => {});
  };
  return h('section', h('div.heading', h('h2', 'The agents at work'), h('div.controls', select('Policy', policies, 0, choose))), h('div.agents.live', player.stage, player.list));
}
