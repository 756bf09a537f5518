// The KPs of a space, and the nodes that keep it.

import { ask } from '../api.js';
import { h, patch, svg } from '../dom.js';
import { code, listing } from '../parts/code.js';
import { icon } from '../parts/icons.js';
import { badge, banner, command, empty, heading, sentence, waiting } from '../parts/notices.js';
import { count, millis, number } from '../parts/numbers.js';
import { person } from '../parts/terms.js';

const TONES = { running: 'good', starting: 'info', standby: 'info', looping: 'warning', 'time limit': 'warning', 'no rules': 'warning' };
const ROLES = { leader: 'good', follower: 'info', silent: 'bad' };
const PROBLEMS = { conflict: 'Conflict', quarantine: 'Quarantine', loop: 'Loop', other: 'Problem' };

const tone = (kp) => TONES[kp.state] ?? 'bad';

export const needsAttention = (kp) => kp.problems.length > 0 || ['warning', 'bad'].includes(tone(kp));

export const status = { title: 'KPs and nodes', mount };

function mount(root, context) {
  const { live, session } = context;
  const summary = h('span', {}, ' ');
  const content = h('div', {}, waiting('Asking the node'));
  const ruleFiles = new Map();
  root.append(heading('KPs and nodes', summary), content);

  function draw() {
    const { kps, leases, nodes } = live.status;
    const leader = nodes.find((node) => node.role === 'leader');
    const names = leader?.self ? kps.map((kp) => kp.name) : leases;
    const troubled = kps.filter(needsAttention).length;
    patch(summary, `${count(new Set(names).size, 'KP')} and ${count(nodes.length, 'node')}`, troubled > 0 && `; ${number(troubled)} ${troubled === 1 ? 'needs' : 'need'} attention`);
    patch(content,
      h('div.problems', {}, kps.map((kp) => kp.problems.map((each) => problem(kp, each)))),
      h('h2.section', {}, 'Knowledge processors'),
      h('div', {}, names.length === 0 ? noKps() : !leader?.self && elsewhere(leases, leader)),
      h('div.cards', {}, kps.map((kp) => kpCard(kp, live.stepTimes(kp.name), ruleFiles.get(kp.name)))),
      h('p.note', {}, !session.steward && kps.length > 0 && 'Only stewards see the rules of a KP, and the problems that concern others.'),
      h('h2.section', {}, 'Nodes'),
      h('div.cards', {}, nodes.map(nodeCard)));
  }

  // The toggle event does not bubble.
  content.addEventListener('toggle', async ({ target }) => {
    if (!target.open) return;
    const kp = target.dataset.kp;
    ruleFiles.set(kp, await ask(context.space, 'kp-rules', { kp }, context).catch((failure) => ({ failure })));
    draw();
  }, { capture: true });
  live.addEventListener('status', draw, context);
  if (live.status) draw();
}

function noKps() {
  return h('div.card', {}, empty('status', 'No KP is running', h('p', {}, 'A knowledge processor keeps the board as its rules want it. Start one:'),
    command('chalk kp heat.lp --name heat')));
}

function elsewhere(leases, leader) {
  return [
    banner('info', 'KPs report to the leader', leader ? [', which is ', h('bdi', {}, leader.name), '. ', h('code', {}, 'chalk console'), ' prints a link to it.'] : ', and there is none now.'),
    h('p.chips.leases', {}, leases.map(person)),
  ];
}

/** The lines after the first cite rules, each after its place. */
function problem(kp, { kind, text }) {
  const [first, ...cited] = text.split('\n');
  return h('article.card.problem', {},
    h('p', {}, badge(kind === 'conflict' ? 'bad' : 'warning', PROBLEMS[kind]), ' ', h('strong', {}, h('bdi', {}, kp.name), ': '), first.replace(/^loop: /, '')),
    cited.map((line) => {
      const [, place, rule] = /^\s*(?:(.*?:\d+:\d+): )?(.*)/s.exec(line);
      return h('div.rule', {}, code(rule), place && h('p.note', {}, place));
    }));
}

function kpCard(kp, stepTimes, rules) {
  return h('article.card.kp', {},
    h('div.title', {}, h('h3', {}, person(kp.name)),
      tone(kp) === 'good' && kp.problems.length > 0 && badge('warning', count(kp.problems.length, 'problem')), badge(tone(kp), kp.state)),
    h('dl.figures', {},
      figure('Steps', number(kp.steps)), figure('Stale', number(kp.stale)),
      figure('Last', kp.steps ? millis(kp.lastMillis) : '–'), figure('Mean', kp.steps ? millis(kp.meanMillis) : '–')),
    stepChart(kp.state === 'standby' ? [] : stepTimes),
    kp.files.length > 0 && h('details', { 'data-kp': kp.name }, h('summary', {}, `Rules: ${kp.files.map(fileName).join(', ')}`), ruleText(rules)));
}

const fileName = (path) => path.split(/[/\\]/).at(-1);

function ruleText(rules) {
  if (!rules) return waiting('Fetching');
  if (rules.failure) return banner('warning', sentence(rules.failure.message));
  return Object.entries(rules.files).map(([file, text]) => [h('p.note', {}, file), listing(text)]);
}

const figure = (name, value) => h('div', {}, h('dt', {}, name), h('dd', {}, value));

/** One bar for each step that the page has seen, the newest on the right. */
function stepChart(samples) {
  const [slots, height] = [40, 30];
  const longest = Math.max(...samples, 1);
  const label = samples.length ? `Recent steps; the longest took ${millis(Math.max(...samples))}` : 'No steps seen yet';
  return svg('svg.steps', { viewBox: `0 0 ${slots} ${height}`, preserveAspectRatio: 'none', role: 'img' },
    svg('title', {}, label),
    Array.from({ length: slots }, (_, slot) => {
      const sample = samples[slot - slots + samples.length];
      const tall = Math.max(2, (height * (sample ?? 0)) / longest);
      return svg(sample === undefined ? 'rect.unseen' : 'rect', { x: slot + 0.15, width: 0.7, y: height - tall, height: tall });
    }));
}

function nodeCard({ name, self, role, behind }) {
  return h('article.card.node', {},
    h('div.title', {}, h('h3', {}, icon('node'), h('bdi', {}, name), self && h('span.note', {}, 'this node')), role !== 'unknown' && badge(ROLES[role], role)),
    behind !== null && h('p.note', {}, behind === 0 ? 'Up to date' : `${count(behind, 'log entry', 'log entries')} behind`));
}
