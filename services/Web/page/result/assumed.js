import { h } from '../lib/dom.js';

const OWNERS = new Map([['each_buyer', "each buyer's"], ['vendor', "the vendor's"], ['sales', "the file's"]]);

const inWords = key => key.split('.').map(step => OWNERS.get(step) ?? step.replaceAll('_', ' ')).join(' ');

/** Stands right under an answer that rests on values which nobody gave. @param {AssumedValue[] | undefined} assumed */
export const assumedNote = (assumed = []) => assumed.length > 0 && h('div.assumed',
  h('b', 'This rests on values that were assumed, not given. '), assumed.map(({ key, value }) => `${inWords(key)}: ${value}`).join(' · '));
