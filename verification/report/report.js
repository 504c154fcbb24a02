// The page can be read without this script. It adds the contents and the filter, and unfolds what a link points to.
const all = (selector) => [...document.querySelectorAll(selector)];
const filter = document.getElementById('filter');

function showVerdict(verdict) {
  filter.value = verdict;
  document.body.classList.toggle('filtered', verdict !== '');
  for (const claim of all('.claim')) claim.hidden = verdict !== '' && claim.dataset.verdict !== verdict;
  for (const list of all('.claims')) {
    list.open = verdict !== '';
    list.closest('section').hidden = verdict !== '' && !list.querySelector('.claim:not([hidden])');
  }
}

function reveal(id) {
  const target = document.getElementById(id);
  if (!target) return;
  document.getElementById('contents').open = false;
  if (filter.value !== '') showVerdict('');
  for (let node = target; node; node = node.parentElement) if (node.tagName === 'DETAILS') node.open = true;
  target.scrollIntoView();
}

for (const heading of all('h1[id], h2[id], #glossary h2')) {
  const link = Object.assign(document.createElement('a'), {href: `#${heading.closest('[id]').id}`, textContent: heading.textContent});
  document.querySelector('#contents div').append(link);
}
filter.addEventListener('change', () => showVerdict(filter.value));
for (const link of all('a[href^="#"]')) link.addEventListener('click', () => reveal(link.hash.slice(1)));
addEventListener('hashchange', () => reveal(location.hash.slice(1)));
reveal(location.hash.slice(1));

let folded = [];
addEventListener('beforeprint', () => (folded = all('details:not([open])')).forEach((one) => (one.open = true)));
addEventListener('afterprint', () => folded.forEach((one) => (one.open = false)));
