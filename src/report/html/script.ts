/** Shows the cards that match the search and, in each group with a tick, one of the ticked values. */
export const SCRIPT = `
const form = document.getElementById('filters');
const cards = [...document.querySelectorAll('article')].map((card) => [card, card.textContent.toLowerCase()]);

function filter() {
  const chosen = new FormData(form);
  const words = chosen.get('text').toLowerCase().split(' ');
  const facets = ['level', 'rule', 'folder'].map((name) => [name, chosen.getAll(name)]);
  let shown = 0;
  for (const [card, text] of cards) {
    const isTicked = facets.every(([name, values]) => values.length === 0 || values.includes(card.dataset[name]));
    card.hidden = !(isTicked && words.every((word) => text.includes(word)));
    if (!card.hidden) shown++;
  }
  form.elements.shown.value = shown;
  document.getElementById('nothing').hidden = shown > 0;
}

form?.addEventListener('input', filter);
form?.addEventListener('reset', () => setTimeout(filter));
form?.addEventListener('submit', (event) => event.preventDefault());
`;
