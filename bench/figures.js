// npm run figures: redraws the pictures of docs/accuracy.md, and prints the numbers that its text quotes.
require("./figures/convergence")();
require("./figures/theory")();
require("./figures/practice")();
require("./figures/speed")();
