import { createConfig, modify } from 'lazywire';
import { type Behaviours, Machine } from './machine.js';

const squaring = createConfig<Behaviours>({
  compute: (input) => input * input,
  onStart: () => console.log('start'),
  onStop: () => console.log('stop'),
});

const addingTwo = squaring.with({
  compute: modify((original) => (input) => original(input) + 2),
  onStart: () => console.log('start, wrapped'),
});

console.log(new Machine(squaring).run(5));
console.log(new Machine(addingTwo).run(5));
