<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="es"><context><name>gwnet</name><message><location filename="../algorithms/augment_network.py" /><source>Add wells to a network</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>Proposes new monitoring wells that, with the existing ones, cover most of a plume.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>Each raster cell in the site is weighted by its concentration above background, and counts as covered when a well lies within the covering distance. The new wells go where they cover the most weight. Give a coverage goal and the smallest distance that meets it is found, or fix the distance yourself.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>The result is either proven optimal or comes with a bound on how much better any design could be. The report also shows what each further well buys.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>Budgets, a minimum spacing and siting in stages are under the advanced parameters.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>Method: Hudak and Loaiciga (1992), Water Resources Research 28(3).</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>Existing wells are not counted. With a budget, this is the most that may be drilled.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>Minimum spacing between wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>No new well comes closer than this to another well, new or existing. It is in the unit of the covering distance.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>The most that the new wells may cost together. It needs a cost field or a cost per well.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>Stages</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>A number of equal stages, such as 2, or the wells of each stage, such as 3,7. The report says what staging loses against siting at once.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>Solver</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>The built-in solver needs only SciPy. PuLP hands the final integer program to a solver of yours.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>Built in</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>PuLP solver</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>Such as CBC, HiGHS, GUROBI or CPLEX. By default, the strongest that PuLP finds.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>New wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>The new wells only, ranked, with the figures that justify each.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>Distances tried</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>A row for each covering distance that was tried.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>Coverage by number of wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>The best design found for each smaller number of wells.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>Proven optimal (1 or 0)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>Time limit hit (1 or 0)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>Number of new wells sited</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>Cost of the new wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/augment_network.py" /><source>Loss from staging (% of the weight added by siting at once)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Calibrate a plume to wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Fits a flow and transport model to wells, and maps the fitted plume.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Set the model up as in “Simulate a plume”, and tick what to fit. The values that you give are the first guesses. The duration is the time from the start of the leak to the sampling.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>A non-detect counts as an upper limit. The report gives standard errors, and says which quantities the wells cannot tell apart. The raster is ready for “Add wells to a network”.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Quantities to fit</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Each needs at least one detection. The direction and the gradient can be fitted only where they fix the heads.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Calibrated plume</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>One band, at the end of the duration.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Heads</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>At the end of the duration.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Residuals at the wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>A point for each measurement.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Fitted quantities</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>A row for each, with its standard error.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Misfit of the logarithms of concentration</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Misfit of the heads</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Converged (1 or 0)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>“{name}” has bounds, but is not ticked, so it is not fitted.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Model too high</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Model within two standard deviations</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Model too low</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Field of the sampling times</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Days, or dates with a start date. By default, all samples are from the last day.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>It turns the dates of samples into days.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Wells with heads</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Heads at the end of the duration. They may be the wells with concentrations.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Head field of those wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>By default, “head”.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Error of ln concentration (standard deviation)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>0.3 is about 30%. It weighs concentrations against heads.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Error of a head (standard deviation)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>In the unit of the CRS.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Floor for logarithms</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>Added to every concentration. By default a tenth of the smallest, and at least a ten-thousandth of the largest.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>By default a factor of 10 from the first guess; 100 for the half-life, 10,000 for the source, and 90° for the direction.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>{name}: lower bound</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/calibrate_plume.py" /><source>{name}: upper bound</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Site wells to detect a leak</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Places wells so that most leaks are seen before they cross a compliance boundary.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>It needs an ensemble of possible leaks, such as “Simulate an ensemble of plumes” gives with a leak at a random place. Wells are taken to be sampled at each of its times, so give it many.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>The chance of detection is measured on realizations that are held out of the design, and comes with a confidence interval.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Method: the problem of Meyer and Brill, as Hudak and Loaiciga (1992) describe it, solved by maximal covering.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Detection limit</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>A well sees a leak above this concentration.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Compliance boundary</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>A polygon round the facility or round a receptor, or lines. By default, the edge of the ensemble.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Existing wells are not counted.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Standard at the boundary</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>A leak has crossed once it is above this there. By default, the detection limit.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>The new wells only, ranked, with the leaks that each sees.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Where unseen leaks escape</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>The chance that a leak passes through a cell and crosses the boundary unseen.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Chance of detection by one well</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>For a lone well in each cell.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Detection by number of wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>The best design found for each number.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Chance of detection, on held-out realizations</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Lower end of its 95% interval</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Upper end of its 95% interval</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Share caught of the design's own realizations</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Upper bound on that share</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Median time to detection (days)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Chance of escape</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/detection_network.py" /><source>Chance of detection</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/evaluate_network.py" /><source>Score a network</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/evaluate_network.py" /><source>Scores any layer of wells against a plume, exactly as “Add wells to a network” does.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/evaluate_network.py" /><source>Use it after moving proposed wells by hand, or on somebody else's design. To compare two designs, give both the same existing wells and the same covering distance. Without a distance, the smallest at which these wells meet the goal is used.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/evaluate_network.py" /><source>The report also says how the wells compare with the best design of as many wells.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/evaluate_network.py" /><source>Wells to score</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/evaluate_network.py" /><source>They are scored as the new wells of the network, from exactly where they are.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/evaluate_network.py" /><source>Field with the wells' names</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/evaluate_network.py" /><source>By default, a field called name, well or the like; failing that, the feature's id.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/evaluate_network.py" /><source>Compare with the best design</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/evaluate_network.py" /><source>Also site as many wells afresh on the open cell centres, for a bound and a yardstick.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/evaluate_network.py" /><source>Scored wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/evaluate_network.py" /><source>The wells, ranked, with what each covers.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/evaluate_network.py" /><source>Weight covered by the best design found</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/evaluate_network.py" /><source>The layer has no wells. Add points, or clear the selection.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/evaluate_network.py" /><source>These wells lie in areas closed to drilling: {names}.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Load the example site</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Loads an invented landfill site to try the other algorithms on.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>A closed landfill leaks 1,4-dioxane towards a village's supply wells. Seven monitoring wells have found the plume but cover little of it. Nothing here was measured, and the place on the map is arbitrary.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Next, open “Add wells to a network” and give it the boundary, the plume, the existing wells and the buildings. Plugins ▸ gwnet ▸ Try the example site does both steps.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Example boundary</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>The site, for DOMAIN.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Example plume</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>1,4-dioxane in µg/L, on 25 m cells.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Example existing wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Seven monitoring wells and their concentrations.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Example buildings, landfill and pond</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Areas closed to drilling.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Example supply wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Three wells for drinking water.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Example drilling pads</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Candidate locations with a cost field, to try a budget.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Example survey</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>54 one-off samples, to try kriging.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Example source</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>The leaking part of the landfill, to try a simulation.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>To try a tracer test.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Example test plot</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Example injection well</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Example extraction well</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Example lab results</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>A year of results for the existing wells, to try importing.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>CSV files (*.csv)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Example lab results of the survey</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>With the survey as the wells, to try the workflow from lab results.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Name</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Example site</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Concentration</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Cost</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Detected</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Limit</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Day</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Leaking cell</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/example_site.py" /><source>Test plot</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>Fit a variogram</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>Measures how concentrations decorrelate with distance, and fits a model to that.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>The report shows the lags with their pair counts, four directions, and how well the model predicts each well from the others. Hand the model table to “Krige a plume”.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>A variogram wants 30 wells or more. With fewer, treat it as rough; “Add wells to a network” needs none.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>Number of lags</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>Equal steps of distance, up to the longest lag.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>Longest lag</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>By default, a third of the diagonal of the wells' extent.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>Fit the anisotropy too</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>Estimates the ratio and the azimuth. It takes about 50 wells or more.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>Variogram model</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>One row, for the VARIOGRAM parameter of other algorithms.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>Variogram lags</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>Distance, pairs and semivariance, for all directions together.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>Variogram lags by direction</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>The same within 22.5° of four azimuths.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>Leave-one-out errors</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/fit_variogram.py" /><source>Each well, estimated from all the others.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Space a grid to measure the mean concentration</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Finds how closely wells and screens must be spaced, from the aquifer's statistics alone.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>The error index is the standard error of the site's mean concentration, as a percentage of that mean. Give a target for the cheapest grid that meets it, a number of wells for the best grid, or spacings or existing wells to rate them.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>The defaults are the paper's example, in metres. Replace them with your aquifer's.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Method: Andricevic and Foufoula-Georgiou (1991), with its misprints corrected.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Error index to reach (%)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>10, unless a number of wells, the spacings or existing wells are given.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>The best grid with at most so many is sought. With a target, the cheapest.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Longest spacing along the flow</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>A very long one can miss the plume, and makes the complete sum rough.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Spacing of the screens</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>If not set, it is chosen. Wells that are only rated then have one screen.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Formula</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>The exact integral also holds where an axis has few samples. The printed formula understates the error, and is only for comparison.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Complete sum</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Eq. 22 as printed</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Exact filter integral</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Without its screens.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Cost per screen</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>With its sampling.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Measurement error (standard deviation)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>A concentration. The samples' errors are independent.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Confirm a design by the exact integral</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Where the complete sum flatters its best grid, the design must hold by both.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Band</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Of the concentration raster.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Most screens in a well</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>For a design.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Wells of the grid</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>With their screens' depths.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Thiessen polygons</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Of existing wells, if those are given.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Standard error of the mean concentration</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Error index (%)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Error index by the complete sum (%)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Error index as printed (%)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Error index by the exact integral (%)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Error index from the gaps between existing wells (%)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Spacing along the flow</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Spacing across the flow</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Spacing along the flow over that across it</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Number of wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Screens in each well</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Cost of the wells and their screens</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>Mean concentration</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>No well lies inside the domain. Check the layer and its CRS.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/grid_spacing.py" /><source>These lie outside the domain, and were left out: {names}.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>Space a grid to hit a plume</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>Finds the widest grid that will hit a plume of a given size, or rates a grid or wells.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>The plume is an ellipse that may lie anywhere. Give its semi-axes, or have them worked out from how far it has travelled. With screens at set depths, it is an ellipsoid that can also pass between them.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>Method: Loaiciga (1988), eqs. 2 to 5, with their misprints corrected.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>Type of grid</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>A triangular grid shifts every second row. With one spacing, either is even.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>Rectangular</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>Triangular</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>Chance of a hit to reach (0 to 1)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>0.95, unless the spacings or existing wells are given.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>For a target. 1 gives squares. By default, that which needs fewest wells.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>Each with its part of the chance.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>Where a plume could hide</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>The chance, from 0 to 1, that a plume with its centre in a cell is missed.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>Chance of a hit (0 to 1)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>Chance of a hit by the output's wells alone</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>Half the plume's length</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>Half the plume's width</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>Half the plume's height</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/hit_probability.py" /><source>Chance of a miss</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_ensemble.py" /><source>Import an ensemble of plumes</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_ensemble.py" /><source>Gathers your own model runs into an ensemble, and maps its mean and its spread.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_ensemble.py" /><source>Each run is one realization: a raster with a band for each time, or a binary concentration file of MT3D or MODFLOW 6. Choose rasters, or a folder and a pattern of file names. All runs must share their grid and their times.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_ensemble.py" /><source>A model's files are put on the map as in “Import MODFLOW or MT3D output”, under the advanced parameters.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_ensemble.py" /><source>Rasters</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_ensemble.py" /><source>One for each realization, with a band for each time.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_ensemble.py" /><source>Folder of runs, in place of rasters</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_ensemble.py" /><source>Its subfolders are searched too.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_ensemble.py" /><source>Pattern of file names</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_ensemble.py" /><source>Such as MT3D001.UCN or run*.tif, in any case. By default *.ucn, or if there are none, *.tif.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_ensemble.py" /><source>Time of each band (days)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_ensemble.py" /><source>Such as 30, 60, 90. By default they come from the files.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_ensemble.py" /><source>Days in the files' unit of time</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_ensemble.py" /><source>365.25 for years.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_ensemble.py" /><source>The grid is rotated, so it is resampled to a north-up one by the nearest cell.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_model_output.py" /><source>Import MODFLOW or MT3D output</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_model_output.py" /><source>Turns a model's concentrations or heads into a raster with one band for each time.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_model_output.py" /><source>It reads the binary output of MT3DMS, MT3D-USGS, MODFLOW-2005 and MODFLOW 6, in either precision. Uneven rows and columns are honoured, and inactive and dry cells become no data.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_model_output.py" /><source>To place the model on the map, give the coordinates of its lower left corner, its rotation and a CRS, unless the grid file has them.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_model_output.py" /><source>Concentration or head file</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_model_output.py" /><source>Binary output, such as MT3D001.UCN, *.ucn or *.hds.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_model_output.py" /><source>Model output (*.ucn *.UCN *.hds *.HDS *.hed *.ufh *.UFH *.bin)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_model_output.py" /><source>Model output</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_model_output.py" /><source>One band for each time, labelled with it.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_model_output.py" /><source>Number of bands, and so the band of the last time</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_model_output.py" /><source>Last time, in the model's unit</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Column of well names</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Column of analytes</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Column of dates</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Column of results</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Column of units</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Column of qualifiers</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Column of detection limits</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Import lab results</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Turns a laboratory's spreadsheet into one concentration for each well.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>It reads CSV, TSV, xlsx and ods files with a row for each result, or a column for each well or analyte. The usual headings of GWSDAT, USGS, the Water Quality Portal and EQuIS are recognised; name any others under the advanced parameters.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Non-detects, qualifiers, mixed units and most spellings of dates and numbers are understood. Where the file is ambiguous, the run stops and names the setting that decides. Every row that is not used is listed with its reason.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Leave the analyte empty to see which ones the file has. The result is ready for “Krige a plume”.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Its heading, if it is not recognised by itself.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Lab results file</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>A CSV, TSV, xlsx or ods file.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.ods *.CSV)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Points, or a table with coordinates. If not set, coordinates are looked for in the results file, as in a GWSDAT workbook.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>By default, the field that matches most names in the results.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>CRS of a table of wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>For coordinates in a table, or points that have no CRS. Longitude and latitude are WGS 84 by default.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Analyte</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Its name or code, in any letter case. It may be left out if the file has only one.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Convert to unit</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Such as ug/L, mg/L or Bq/L. By default, the analyte's commonest unit.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Value for each well</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>The latest is the mean of the last day's results.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Latest</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Mean</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Maximum</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Median</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Count non-detects as</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>What stands in for a result such as &lt;0.5.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Half the limit</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>The limit</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Zero</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>From date</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Results of this day are included.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>To date</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Row filter</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>A QGIS expression on the file's columns, such as "medium_cd" = 'WG'.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Order in dates</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Decides whether 01/02/2020 is in January or February.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>As the file shows</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Day, month, year</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Month, day, year</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Year, month, day</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Decimal mark</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Decides whether 1,250 is more or less than 2.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Point</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Comma</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Limit of a bare non-detect</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>For an ND that gives no limit, in the unit of the output.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Unit of results that give none</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Such as ug/L.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Sheet</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>By default, the sheet of a workbook that looks most like results.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Text encoding</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Such as cp1250. UTF-8, UTF-16 and Windows-1252 are detected.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>X column of a table of wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Y column of a table of wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Wells with results</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>A point for each well that has results.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Samples</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Every result that was used, in one unit, at its well.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Rows not used</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Each with its line and the reason; faults come first.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Results used</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/import_results.py" /><source>Results that could not be used</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>Krige a plume</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>Makes a concentration raster from wells, with its uncertainty.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>The variogram is fitted unless you give it, as numbers or as the table of “Fit a variogram”. With a transform, the estimate is the median concentration, and the variance is on the transformed scale.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>Far from every well, kriging returns to the wells' mean, which may be well above background. Set a background concentration to make it return to that instead.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>The raster is ready for “Add wells to a network”. Set BACKGROUND there, since a kriged plume is nowhere zero.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>Standard to map the chance of exceeding</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>A concentration, in the unit of the field.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>Nearest wells to use</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>By default all, or the nearest 32 where there are more than 1,500.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>Estimate cell averages</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>Block kriging over each cell, in place of its centre. With a transform, the average is of the transformed values.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>Keep estimates near the data</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>Transformed estimates stay within the range of the data; others within one such range beyond it.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>Kriged plume</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>The estimate, in the unit of the field.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>Kriging variance</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>On the scale of the transform.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>Chance of exceeding the standard</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>From 0 to 1. It is written only if a standard is given.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>Highest estimate</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>Area estimated above the standard</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>Chance of exceeding {standard}</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/krige_plume.py" /><source>No chance of exceedance is mapped, because STANDARD is not set.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Add wells by kriging variance</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Proposes the new wells that buy the most certainty for their cost.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Say what you want in one of four ways: a number of wells; a budget; a variance to reach; or the loss that a unit of variance causes, and the number of wells follows. They can be combined. With none of them, ten wells are sited.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>The design needs a covariance model: a field of the existing wells to fit it from, the table of “Fit a variogram”, or a sill and a range. Existing wells are optional.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Small cases are solved by trying every set of wells. Others are searched, and come with a bound and with plainer designs to compare.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Method: Loaiciga (1988), Groundwater monitoring network design.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Wells that stay in the network. Those outside the site count too.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Concentration field, to fit the model from</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>It is not needed where the model is given. By default, “value”.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Variance to lower</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>The first, the paper's, suits a site's mean or mass. The second suits a map. The third is the second with a raster of weights.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Weights, for the weighted variance</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Such as the plume. Cells count in proportion to it, and no data counts 0.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Area where the variance counts</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Only this part of the site counts. Wells may still go outside it.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Band of the weights</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>By default the first.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>The weights are chances of exceeding a standard</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>A chance p then weighs as the lesser of p and 1 − p: most where the ground may lie on either side of the standard.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>On the scale of the transform: for logarithms, 0.2 is about 20%. It adds to a nugget that you give, and is taken out of a fitted one.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Effort of the random search</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>1 takes a few seconds. 0 leaves only the greedy steps and exchanges.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>The new wells only, ranked, with their cost and the variance that each removes.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Kriging variance after</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>With the existing and the new wells.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Kriging variance before</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>With the existing wells. Where they are too few to krige, the model's variance.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Cost and loss by number of wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>The best design found for each number of wells.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Variance with the existing wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Variance with the new wells too</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>What was minimised: cost plus loss, or cost, or the variance</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Lower bound on the objective</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Gap to the bound (% of the objective)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Target variance met (1 or 0)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Classical sample size</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>No number of wells, budget, target or loss is set, so ten wells are sited.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>With a budget, a target or a loss, this is the most that may be drilled.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>The most that the new wells may cost together.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Variance to reach</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>The cheapest design that reaches it is sought. It is in the unit of the sill.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Loss for each unit of variance (Ψ)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>In the money of the costs. If an error of e in the estimate would cost you L, give L / e², with e on the scale of the transform.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>What a well costs where no cost field or cost raster says otherwise.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Their variance still counts.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>Cost raster</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/kriging_design.py" /><source>What a well costs at each place, in place of a cost field.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Retire redundant wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Finds the wells that can stop being sampled with the least loss to the plume's map.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Wells are ranked by what their loss does to the kriging variance, to the mapped concentrations and to the area above the standard. They are retired until one of these changes by more than the tolerance, or until a count is reached.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Required wells are never retired. Wells that hold the plume's peak or its edge come last, and no tolerance retires them.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>The ranking knows one analyte at one time, in plan. Mark as required the wells that serve a permit, another analyte or another depth.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Field that marks the required wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Wells with 1, true, yes or x here are never retired.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Standard</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>The concentration that draws the plume's edge, in the unit of the field.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Tolerance (%)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>The most that the variance may rise, the map may change, or the area above the standard may move. It is 5 unless a number to retire is given.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Number of wells to retire</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>With a tolerance too, whichever comes first stops the retiring.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Field work and analysis at one well, once. It gives the yearly saving.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Samples per well and year</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>4 is quarterly sampling.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Wells to keep and to retire</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Every well, with its status, the reason, and the loss at its turn.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Plume from all wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>The kriged estimate.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Plume from the kept wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Kriged with the same model.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Change in the plume</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>After less before.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Loss at each step</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>A row for each well in the order of retirement, past the stop too.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Number of wells retired</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Number of wells kept</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Yearly saving</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Rise in the mean kriging variance (%)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Change in the mapped mass (%)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Change in the area above the standard (%)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Error at the retired wells, on the scale of the transform</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Keep</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/reduce_network.py" /><source>Retire</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Simulate an ensemble of plumes</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Simulates many plumes in random aquifers, to show where the plume may be.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Set the model up as in “Simulate a plume”. The conductivity varies log-normally about the value or the raster that you give, and takes the measured values where there are any. The sources may grow, vary in time, or leak at a random place.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>The ensemble is a NetCDF file. If a run is cancelled or killed, run it again with the same inputs and the same file name, and it goes on where it stopped.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Method: Herrera, Guarnaccia and Pinder, on the design of groundwater quality sampling networks.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Number of realizations</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>The report says how much sampling error is left.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Nugget of ln K</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>The variance between cells side by side.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Threads</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>0 gives one to each core, up to 4. The result is the same.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Address of a Dask scheduler</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>The realizations then run on its workers, which must be able to import gwnet.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Realizations taken over from an earlier run</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Variance of ln K (partial sill)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>0.25 is a uniform sand, and 2 a very mixed one. If not set, it is fitted to the measurements. 0 is no variation.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Practical range of ln K</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>For the exponential model, three times the integral scale. If not set, it is fitted to the measurements.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Measured conductivities</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Every realization takes these values in their cells.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Conductivity field</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>In the unit of the CRS a day. By default, “k”.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Leak at a random place in the sources</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Each realization has one source cell, drawn from all of them, with its source's full strength.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Trend of ln source strength (a year)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>0.7 doubles the sources each year.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Variance of ln source strength</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Each source varies on its own, about a median of its given strength.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Correlation time of the sources (days)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_ensemble.py" /><source>Over this time, the correlation falls to 1/e.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_plume.py" /><source>Simulate a plume</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_plume.py" /><source>Simulates groundwater flow, and the plume that sources leave in it.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_plume.py" /><source>Give the sources, and the flow as a direction and a gradient. Lines of fixed head, a head raster, a conductivity raster, recharge and pumping wells are under the advanced parameters. Lengths are in the unit of the CRS, and times in days.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_plume.py" /><source>The aquifer is one confined layer. The result has a band for each time; to site wells on the last, give its number as the band in “Add wells to a network”.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_plume.py" /><source>Simulated plume</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_plume.py" /><source>A band for each time.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_plume.py" /><source>A band for each time. From a gradient, they are relative to the middle of the grid.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_plume.py" /><source>Highest concentration at the end</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_plume.py" /><source>Mass from the sources</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_plume.py" /><source>Mass in the aquifer at the end</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_plume.py" /><source>Error of the mass balance, as a fraction</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/simulate_plume.py" /><source>Number of time steps</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Schedule samples in space and time</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Chooses where and when to sample, so that the plume is known best at all times.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Samples are chosen one after another from an ensemble of plumes, each to remove the most variance for its cost. Choosing stops at a number of samples, a share of the variance or a budget; with none of them, at 20 samples.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>By default any cell may be sampled. If you give candidates or existing wells, only those are; to allow new wells anywhere beside existing ones, give a cost per well, even 0.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Some realizations are held out, and the report shows the error that the schedule achieves on them. From past samples, it can also find the fewest that would have done, or a new network that matches them.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Number of samples</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>With another limit, this is the most that may be taken.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Variance to reach (% of the prior)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>The prior is the ensemble's own, before any sample.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>The most that the samples and the new wells may cost together.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Wells to sample</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>New and existing, in the order of their first sample.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Sampling schedule</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>A point for each sample. It plays in the temporal controller.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Variance after</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Variance before</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>A band for each time. Samples already taken count.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Number of samples chosen</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Number of wells sampled</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Number of new wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Cost of the samples and the new wells</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Total variance with no sample</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Total variance with the samples already taken</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Total variance with the chosen samples, as predicted</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Total squared error on held-out plumes, before</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Total squared error on held-out plumes, after</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Total variance with a regular network, as predicted</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Total squared error of a regular network on held-out plumes</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>The tolerance plays no part in adding samples.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Only the existing wells are on offer. To allow new ones, give CANDIDATES or WELL_COST.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>No place is left to sample. Check the wells, the candidates and the exclusions.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>New well</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Existing well</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Samples already taken</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Points with a time, such as the samples of “Import lab results” or an earlier schedule. Their values do not matter.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Aim</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>The last two are the paper's field tests, and need the samples already taken.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Add samples</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Find the fewest of the past samples that do as well</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Design a new network that does as well as the past samples</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Variance allowed above that of the past samples (%)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>By default 5 to find the fewest, and 0 for a new network.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>If not set, there is no limit.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>First day on which to sample</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Last day on which to sample</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Such as the ground round a supply well. Samples may still be taken outside it.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>First day on which the variance counts</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Last day on which the variance counts</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Weights</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/spacetime_design.py" /><source>Each cell's variance counts in proportion to this.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Design a tracer test</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Chooses where to sample a tracer test, and from which day, within a budget.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>The test is simulated with your guesses of the aquifer, and sites are chosen where the concentration responds most to the parameters. The report says how well each will be estimated, and which cannot be told apart.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>The defaults are the paper's test, in metres, grams and days, in which the tracer travels about 3 m. Draw the boundary round the test alone, a few times as wide as the tracer will travel.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Method: Cleveland and Yeh (1991), on the configuration and scheduling of tracer tests.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>A band for each sampling time.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Injection well</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Where the tracer goes in.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Extraction well</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Without one, it is a natural-gradient test: give the gradient and its direction.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Criterion</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>The trace is the paper's, and is solved exactly. The others avoid paying twice for the same information.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Weighted trace: the most information</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>D-optimal: the smallest joint confidence region</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>A-optimal: the smallest mean variance</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Cell size</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>At most twice the longitudinal dispersivity, for true sensitivities. By default, the finest that takes some seconds.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>With it, the calendar has dates.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Sampling sites</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>With the day of the first sample, the cost and the information.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Sampling calendar</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Information in one sample</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Expected concentration</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Best designs by budget</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>A row for each budget.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Expected standard errors</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>A row for each parameter, with its correlations.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Information of all the samples</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Value of the criterion</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Upper bound on the criterion</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/tracer_design.py" /><source>Standard error with the prior (%): {name}</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>Update an ensemble with results</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>Estimates the plume at every time from an ensemble and measured results.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>Each result informs earlier and later times too. Give the samples of “Import lab results”, in the ensemble's unit of concentration, and the date of the ensemble's day 0. Results that the ensemble cannot explain are named.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>To plan the next round, give the same samples to “Schedule samples in space and time” as those already taken, or give it the updated ensemble.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>Results</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>A point for each, with a value and a time or a date.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>Concentration field</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>By default, “value”.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>Updated plume</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>Standard deviation</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>Misfit of the results</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>A point for each result.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>Updated ensemble</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>Realizations with the updated mean and uncertainty.</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>NetCDF files (*.nc)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>Number of results used</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>Number of results that the ensemble cannot explain</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>Total variance left (% of the prior)</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>Explained</source><translation type="unfinished" /></message>
<message><location filename="../algorithms/update_plume.py" /><source>Not explained</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/covering/augment.py" /><source>No candidate lies within {distance} of the plume. Raise the distance, or allow more places.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/covering/brief.py" /><source>Cannot site {count} wells. Ask for 1 to {most}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/covering/brief.py" /><source>Stages of {stages} wells do not make up the {count} new wells. Give each stage at least one well, and make them add up.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/covering/brief.py" /><source>Every place for a well is excluded. Shrink the exclusions, or widen the domain.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/covering/brief.py" /><source>Every candidate is within {spacing} of an existing well. Lower the spacing.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/covering/brief.py" /><source>A budget of {budget} buys no well: the cheapest costs {cheapest}. Raise the budget.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/covering/brief.py" /><source>{goal} is not a goal. Give a percentage above 0 and up to 100.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/covering/brief.py" /><source>“{text}” does not divide {count} wells into stages. Give a number of stages, such as 2, or the wells of each stage, such as 3,7.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/covering/goal.py" /><source>Distance {distance}: {share} of the plume.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/covering/score.py" /><source>Clean</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/covering/score.py" /><source>Covered by existing wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/covering/score.py" /><source>Newly covered</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/covering/score.py" /><source>Uncovered plume</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/covering/site.py" /><source>{value} is not a concentration.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/covering/site.py" /><source>The raster has no data inside the domain. Check that the two overlap, that the domain is larger than a cell, and that the band is the right one.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/covering/site.py" /><source>Nothing in the domain is above the background of {background}: the highest concentration is {highest}. Lower the background, or check the band and the units.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/ensemble.py" /><source>A realization would hold {count} values, and the limit is {most}. Store fewer times, or only every {stride}th cell.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/ensemble.py" /><source>Realization {number} of {count} is empty, so the file may be cut short. Make it again, or leave that one out.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/errors.py" /><source>{value} cannot be used. Give a number above 0.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/errors.py" /><source>{value} cannot be used. Give a number of 0 or more.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/errors.py" /><source>There are fewer candidates ({count}) than new wells ({wells}). Ask for {count} or fewer, or allow more places.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/covariance.py" /><source>Exponential</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/covariance.py" /><source>Spherical</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/covariance.py" /><source>Gaussian</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/design/brief.py" /><source>Variance of the mean over the site</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/design/brief.py" /><source>Mean variance of the map</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/design/brief.py" /><source>Weighted mean variance of the map</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/design/brief.py" /><source>{count} wells cannot be sited. Give 1 to {most}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/design/checks.py" /><source>There are {count} candidates, and the limit is {most}. Thin them.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/design/checks.py" /><source>This needs the cost of a well. Set WELL_COST, COST_FIELD or COST_RASTER.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/design/checks.py" /><source>{budget} does not buy the cheapest well, which costs {cost}. Raise the budget.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/design/checks.py" /><source>A linear trend needs 3 wells that are not on one line, and the existing wells and the candidates hold none such. Add candidates, or choose the constant trend.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/design/checks.py" /><source>Too few wells for a linear trend: it needs {needed} new ones here, not {count}. Ask for more, or choose the constant trend.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/design/checks.py" /><source>Too few wells for a linear trend: it needs {needed} new ones here, which cost at least {cost}. Raise the budget, or choose the constant trend.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/design/checks.py" /><source>{target} is out of reach: even {count} new wells leave a variance of {least}. Raise the target.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/design/plan.py" /><source>No candidate is left: each is excluded, or has a well already. Give other candidates, smaller cells or fewer exclusions.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/design/site.py" /><source>There are wells at {count} places, and the limit is {most}. Select those in and near the site.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/fields.py" /><source>The measurements lie in {count} cells, and the limit is {most}. Use fewer, or larger cells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/fit.py" /><source>Give SILL and RANGE yourself, or add wells by covering, which needs no variogram.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/fit.py" /><source>Too few wells to fit a variogram: {count} distinct places, and it takes at least {least}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/fit.py" /><source>The values are all equal, or lie exactly on the trend, so there is no variogram to fit.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/fit.py" /><source>Only {count} lags hold pairs. Fit by likelihood, or use more or longer lags.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/kriging.py" /><source>{count} neighbours cannot be used. Give 4 to {most}, or leave it unset.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/plume.py" /><source>A background takes the place of a trend. Unset it, or choose the constant trend.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/plume.py" /><source>{value} has no logarithm. Give a value above 0, or choose another transform.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/reduction/reduce.py" /><source>{count} wells cannot be retired. Of the {wells} with a value, {required} are required, and kriging needs some; at most {most} can go.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/reduction/reduce.py" /><source>All {count} wells with a value are required, so none can be retired. Unmark some, or leave this unset.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/reduction/reduce.py" /><source>There is only one well with a value, so none can be retired.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/reduction/reduce.py" /><source>There are {count} wells, and the limit is {most}. Select one plume or aquifer at a time.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/reduction/reduce.py" /><source>{cells} cells are too many for {wells} wells. Use cells of {size} or larger.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/samples.py" /><source>Linear</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/samples.py" /><source>Constant</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/samples.py" /><source>The layer has no point with a value. Check the field and the selection.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/samples.py" /><source>A linear trend needs at least 4 wells that are not on one line, and there are {count} places. Choose the constant trend.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/saved.py" /><source>Model</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/saved.py" /><source>Partial sill</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/saved.py" /><source>Practical range</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/saved.py" /><source>Nugget</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/saved.py" /><source>Anisotropy ratio</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/saved.py" /><source>Azimuth</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/saved.py" /><source>Transform</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/saved.py" /><source>Trend</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/saved.py" /><source>Floor</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/saved.py" /><source>Metres in a unit of length</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/saved.py" /><source>Format version</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/saved.py" /><source>The table has {count} rows. Give the one-row output of “Fit a variogram”.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/saved.py" /><source>a newer gwnet wrote it</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/saved.py" /><source>it has no field {name}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/saved.py" /><source>The table cannot be read: {cause}. Give the output of “Fit a variogram”.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/transforms.py" /><source>None</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/transforms.py" /><source>Logarithm</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/transforms.py" /><source>Normal score</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/geostatistics/transforms.py" /><source>No value is above 0, so there is no logarithm. Choose another transform.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/grid.py" /><source>Cells of {size} would make {count} of them, and the limit here is {most}. Use cells of {fitting} or larger.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/integer/solver.py" /><source>PuLP is not installed, or finds no solver. Choose the built-in solver, or install PuLP and CBC (Debian and Ubuntu: apt install python3-pulp coinor-cbc; elsewhere: python -m pip install pulp, in the Python of QGIS).</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/integer/solver.py" /><source>PuLP finds no solver called “{name}”. Choose one of: {found}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/integer/solver.py" /><source>The solver {name} failed ({error}). Choose another solver.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/design.py" /><source>The target has no variance: every realization is the same there, so no sample can tell anything. Widen the target's area or period, or use an ensemble that varies.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/design.py" /><source>This aim needs the samples that were taken. Give them.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/design.py" /><source>With this aim, the past samples set the target. Leave this unset.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/design.py" /><source>There are {count} samples, and the limit is {most}. Select fewer.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/design.py" /><source>A budget needs costs. Set SAMPLE_COST, WELL_COST or COST_FIELD.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/detection.py" /><source>The ensemble has {count} realizations × cells, and the limit is {most}. Make it with a larger STRIDE.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/detection.py" /><source>No realization exceeds {limit}: the highest concentration is {highest}. Check the unit.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/detection.py" /><source>Every leak is past the boundary at the first output time, so none can be seen earlier. Give a boundary that lies beyond the source, or simulate earlier times.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/detection.py" /><source>No candidate sees any leak before it crosses the boundary. Give candidates nearer the source, check the limit, or simulate more times.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/detection.py" /><source>There are too many candidates for this many realizations. Give fewer.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/schedule.py" /><source>No place and time on offer has any variance, so no sample would tell anything. Check the candidates and the period of sampling.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/schedule.py" /><source>{budget} does not buy the cheapest sample, which costs {cost} with its well. Raise the budget.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/state.py" /><source>Only {left} of the {count} realizations are left to work with. It takes at least {least}, and hundreds for a sound result. Simulate more, or hold fewer out.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/state.py" /><source>Every cell is empty in some realization, so there is no covariance. Fill the gaps.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/state.py" /><source>No concentration is above 0, so there are no logarithms.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/state.py" /><source>{count} realizations would be worked with, and the limit is {most}. Use a smaller ensemble, or hold more out.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/state.py" /><source>The ensemble takes {needed} GB of memory, and the limit is {most} GB. Make it with fewer times, or with {stride} times the STRIDE.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/update.py" /><source>The ensemble has no variance: every realization is the same, so samples cannot change it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacetime/update.py" /><source>There are {count} samples with a value. Give 1 to {most}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacing/design.py" /><source>{value} would put over {most} samples in a line. Give {fitting} or more.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacing/design.py" /><source>No well of this grid falls inside the domain. Give closer spacings.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacing/design.py" /><source>No grid with these spacings fits the domain with {most} well(s) or fewer. Allow more wells, or wider spacings; MAX_SPACING_1 limits them too.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacing/design.py" /><source>No grid within the limits reaches {target}%. The best is {index}%, from {wells} wells with {screens} screen(s) each, at spacings of {spacings}. Raise the target, or {limit} and MAX_SCREENS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacing/ellipsoid.py" /><source>The plume is nowhere detectable: its highest concentration is {peak}, and the limit is {limit}. Lower the limit or TRAVEL_DISTANCE, or raise STRENGTH.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacing/ellipsoid.py" /><source>With screens, give the thickness in which the plume may lie, or PLUME_DEPTH.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacing/ellipsoid.py" /><source>With screens, give the plume's half height too.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacing/lattice.py" /><source>No grid reaches {target}. The plume can pass between or beyond the screens, so the best is {best}. Add screens, or lengthen them.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacing/mean_plume.py" /><source>The raster has no positive mean inside the domain, so an error cannot be a share of it. Check the band and the domain.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacing/mean_plume.py" /><source>The domain lies upstream of the source, so the plume never enters it. Check FLOW_AZIMUTH, which is where the water goes.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacing/mean_plume.py" /><source>The plume passes the domain by. Check the source and FLOW_AZIMUTH.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacing/mean_plume.py" /><source>The mean concentration has no gradient. Heterogeneity then makes no variation, and the method cannot rank grids. Give a gradient that is not 0, a source, or another raster.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacing/outline.py" /><source>{depth} lies below the aquifer. Give a depth from its top, of up to {thickness}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacing/outline.py" /><source>This grid would have about {count} wells, which is too many to lay out. Give spacings of {fitting} or more.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/spacing/search.py" /><source>{target} takes about {count} wells, and MAX_WELLS is {most}. The best with so many is {best}. Lower the target, or allow more wells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/table.py" /><source>yes</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/table.py" /><source>no</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/text.py" /><source>1,000</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/text.py" /><source>Day {time}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/text.py" /><source>{first} and {count} more</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/design.py" /><source>Choose at least one parameter.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/design.py" /><source>Give {count} number(s) of 0 or more, not all 0: one each for {names}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/design.py" /><source>No sample within the budget responds to the parameters chosen. Choose other parameters or candidates, or raise the budget.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/design.py" /><source>The tracer reaches {count} candidates, and with these times and parameter sets the limit is {most}. Give fewer CANDIDATES, or a CANDIDATE_SPACING.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/design.py" /><source>There are {count} parameter sets. Give from 1 to {most}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/design.py" /><source>No place is left for a well. Shrink the exclusions, or lower CANDIDATE_SPACING.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/design.py" /><source>The tracer travels about {reach}, which is less than a cell of {size}. Use smaller cells, in a domain about {side} across; or pump more, or for longer.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/design.py" /><source>These cells, times and parameter sets need too much memory. Use cells of {size} or larger, or fewer times.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/design.py" /><source>{budget} does not buy one site with one sample. Give at least {least}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/design.py" /><source>{budget} would buy over {most} sites, which is the limit for this criterion. Lower the budget, raise the costs, or give fewer candidates.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/experiment.py" /><source>transmissivity</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/experiment.py" /><source>storage coefficient</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/experiment.py" /><source>porosity</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/experiment.py" /><source>longitudinal dispersivity</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/experiment.py" /><source>transverse dispersivity</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/experiment.py" /><source>retardation</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/experiment.py" /><source>{value} cannot be used. Give a fraction above 0 and up to 1, such as 0.3.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/experiment.py" /><source>{value} days is less than the {needed} that it takes to inject the tracer. Lengthen it, or shorten INJECTION_TIME.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/experiment.py" /><source>The layer has no point. Draw the injection well.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/experiment.py" /><source>A well lies outside the domain, or in a corner of it that no cell covers. Move it, widen the domain, or check the layer's CRS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/experiment.py" /><source>An injection and an extraction well lie in one cell of {size}. Move them apart, or use a smaller CELL_SIZE.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/knapsack.py" /><source>These costs and this budget give too many designs to compare. Round the costs to fewer digits, or lower the budget.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/sensitivity.py" /><source>Cells of {size} would take too long here. Use cells of {fitting} or larger, or draw a smaller domain. Check too that the pumping rate and the transmissivity are for a day.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/survey.py" /><source>The tracer reaches no candidate above {limit}: the most at any sampling time is {most}. Lower the limit, or raise TRACER_MASS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/tracer/survey.py" /><source>The tracer reaches no candidate at a sampling time. It travels about {reach} in {days} days. Move the candidates into its path, or change DURATION or TIME_COUNT.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/calibration.py" /><source>“{name}” can be fitted only where FLOW_AZIMUTH and GRADIENT fix the heads. Untick it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/calibration.py" /><source>“{name}” cannot be fitted from 0. Give a first guess above 0.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/calibration.py" /><source>The bounds {least} and {most} leave no room. Widen them.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/calibration.py" /><source>Nothing is ticked. Choose at least one quantity to fit.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/calibration.py" /><source>No concentration above 0 was detected, so there is no plume to fit.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/calibration.py" /><source>{count} detection(s) and heads cannot fit {unknowns} quantities; it takes at least {least}. Fit fewer, or add measurements.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/flow.py" /><source>Steady flow needs a fixed head, and there is none. Give FLOW_AZIMUTH and GRADIENT, or HEAD_LINES that touch the domain, or a HEAD_RASTER.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/flow.py" /><source>A detached part of the domain has no fixed head: {count} cell(s), such as that at {place}. Draw a line in it, take it out of the domain, or use cells small enough to join it on.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/model.py" /><source>The grid has {count} cells, and the limit here is {most}. Use cells of {size} or larger.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/monte_carlo.py" /><source>The source would change by a factor of e to the {power}. Give the trend of its logarithm for one year.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/quantities.py" /><source>Conductivity</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/quantities.py" /><source>Flow direction</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/quantities.py" /><source>Longitudinal dispersivity</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/quantities.py" /><source>Transverse dispersivity</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/quantities.py" /><source>Source strength</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/quantities.py" /><source>Half-life of decay</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/quantities.py" /><source>Gradient</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/solver.py" /><source>The run would take {steps} steps, and the limit on {cells} cells is {most}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/solver.py" /><source>The half-life sets them. Check that it is in days, or shorten DURATION.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/solver.py" /><source>The fastest water sets them. Check that the conductivity, recharge and pumping are for a day, and that no cell's conductivity is extreme; or shorten DURATION.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/solver.py" /><source>Cells of about {size} may fit.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/workers.py" /><source>No Dask scheduler answers at “{address}” ({error}). Check the address, or leave it unset to use this computer.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/workers.py" /><source>The cluster failed ({error}). Its scheduler and workers must be able to import this version of gwnet. Run again to resume.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/workers.py" /><source>a worker has another version of gwnet</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/workers.py" /><source>it has no workers</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/core/transport/workers.py" /><source>At this pace, about {minutes} more minute(s) are needed.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/ensemble.py" /><source>An earlier run left {count} realizations. This one goes on from there.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/ensemble.py" /><source>{path} is left from a run with other inputs, and is not used.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/ensemble.py" /><source>The {count} realizations so far are kept in {path}. Run again with the same inputs and output to go on, or delete that file.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/ensemble.py" /><source>The ensemble would take {needed} GB, and there is room for {room} GB (the free space, or at most {most} GB). Use {count} realizations, fewer times, or a STRIDE of {stride} times as much.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/ensemble.py" /><source>The ensemble could not be written ({error}). Check the disk and the folder.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/ensemble_reader.py" /><source>“{name}” is in NetCDF's CDF-5 form, which cannot be read. Save it as NetCDF-4.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/ensemble_reader.py" /><source>it is not a NetCDF file</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/ensemble_reader.py" /><source>its variables are {names}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/ensemble_reader.py" /><source>its dimensions are {names}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/ensemble_reader.py" /><source>it has no coordinates for {names}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/ensemble_reader.py" /><source>its times do not rise</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/ensemble_reader.py" /><source>its x or y are not evenly spaced</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/ensemble_reader.py" /><source>its time is in “{units}”</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/ensemble_reader.py" /><source>“{name}” is no ensemble: {cause}. It needs concentration(realization, time, y, x), as “Simulate an ensemble of plumes” and “Import an ensemble of plumes” write it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/ensemble_reader.py" /><source>“{name}” is cut short or damaged. Copy it or make it again.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/amounts.py" /><source>“{text}” is not a result</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/amounts.py" /><source>“{text}” is a code for a missing value</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/amounts.py" /><source>flagged as rejected or not to be reported</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/amounts.py" /><source>no result</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/amounts.py" /><source>{unit} does not convert to {target}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/amounts.py" /><source>no unit; FILE_UNIT gives one</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/amounts.py" /><source>a non-detect with no limit; DETECTION_LIMIT gives one</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/analytes.py" /><source>“{name}” is not in the file.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/analytes.py" /><source>The file has several analytes.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/analytes.py" /><source>Choose one of: {options}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/analytes.py" /><source>No column of analytes was recognised, so all results are taken to be of one, though wells have several a day. ANALYTE_COLUMN names the column.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/analytes.py" /><source>A few rows have a name close to {name}, and were not used: {names}. Correct them if they are misspelt.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/analytes.py" /><source>{count} result(s) have no unit, and are taken to be in {unit}. FILE_UNIT overrides that.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/analytes.py" /><source>The results are in {units}, which does not convert to {unit}. Choose another unit, or leave it unset.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/analytes.py" /><source>The results mix units that do not convert: {units}. Choose the unit to keep; the others are then listed as not used.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/dates.py" /><source>“{text}” was read as {day}, though the year could come first. DATE_ORDER overrides that.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/dates.py" /><source>“{text}” on line {line} is ambiguous: it could be {one} or {other}, and no date in the file says whether the day or the month comes first.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/dates.py" /><source>The dates are ambiguous: “{one}” on line {line} has the day first, and “{other}” on line {other_line} the month.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/dates.py" /><source>Choose the order of day and month.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/ledger.py" /><source>{reason} ({count}, first on line {line})</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/numbers.py" /><source>“{text}” on line {line} is ambiguous: it could be {small} or {large}, and the other numbers do not say which. Choose the decimal mark.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>Only the sheet “{name}” was read. SHEET chooses another: {others}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>another analyte</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>excluded by the row filter</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>the headings again</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>more cells than headings, so its columns may have shifted</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>no analyte</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>{first} is after {last}. Swap the dates.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>A date window needs dates, and no column of them was recognised. Name it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>“{text}” is not a date</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>no date</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>outside the date window</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>no well name</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>no such well; the nearest spelling is “{name}”</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>no such well</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>several wells at different places have this name</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>an exact duplicate of line {line}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>Line {line} is a non-detect (“{text}”) with no limit, so its value is ambiguous. Give the limit, or count non-detects as zero with NONDETECT.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>No result of {analyte} is left to use: {reasons}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>the analyte</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>None of the names, such as {names}, is in the field {field} of the wells, which has {wells}. Choose the field with those names.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>Check the dates, the filter and the columns.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>Results of these wells were left out, since no well has the name (with the nearest spelling): {names}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>{count} result(s) could not be used: {reasons}. The UNUSED table lists them.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>“{text}” on line {line} was read as {value}, to agree with the other numbers. DECIMAL overrides that.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>Results above the range (&gt;) are taken at the value given: lines {lines}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>No column of dates was recognised, so a well's results all count as its latest. DATE_COLUMN names one.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>The column “{name}” seems to mark non-detects, and was not read. Name it as QUALIFIER_COLUMN if it does.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>The workbook has a number format that shows &lt; or U. Such marks are not part of the values, so those non-detects are read as detected. Save the sheet as CSV to keep them.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>The results mix several kinds of {column}: {kinds}. If some are blanks or not groundwater, set FILTER.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>Columns read: {columns}. Wells are matched on the field {field}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/results.py" /><source>The file is not UTF-8, and was read as Windows-1252. If letters look wrong, set ENCODING.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/search.py" /><source>There is no sheet “{name}”. Choose one of: {names}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/search.py" /><source>A second table, with headings of its own, begins on line {line}. Put each table in its own sheet or file.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/search.py" /><source>The file has no rows of results. Choose another file.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/search.py" /><source>There is no column “{name}”. The headings are: {headings}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/search.py" /><source>No column of well names was recognised. Name it; the headings are: {headings}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/search.py" /><source>No column of results was recognised. Name it; the headings are: {headings}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/wells.py" /><source>The results file has no coordinates of wells. Give points, or a table with coordinates.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/wells.py" /><source>names</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/wells.py" /><source>The columns {wanted} were not all found among {headings}. Name them with WELL_FIELD, X_FIELD and Y_FIELD.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/lab/wells.py" /><source>No row has numbers under {x} and {y}. Name the columns of the coordinates; the table has {headings}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/grids.py" /><source>a row or column has no positive size</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/grids.py" /><source>it is truncated, or of another kind</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/grids.py" /><source>{name} cannot be read as a grid: {cause}. Choose the model's CNF, DIS or GRB file.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/grids.py" /><source>Give the model's CNF, DIS or GRB file, or CELL_SIZE if all its cells are equal squares.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/grids.py" /><source>“{word}” is not a number</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/grids.py" /><source>it keeps DELR or DELC in a file that only the name file knows</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/grids.py" /><source>it refers to {name}, which is missing</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/maps.py" /><source>Every cell of layer {layer} is inactive or dry. Choose another layer.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/maps.py" /><source>The grid does not match the output: it has {grid} layers, rows and columns, and the output has {output}. Choose the grid file of the same model.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/maps.py" /><source>An output of one long row usually comes from an unstructured grid, which cannot be imported.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/maps.py" /><source>The file has no layer {layer}. Choose one of {layers}, or 0 for the maximum over them.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/records.py" /><source>{name} is not a binary concentration or head file of MT3D or MODFLOW. Choose a file such as MT3D001.UCN, *.ucn or *.hds; budget, grid and formatted text files will not do.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/records.py" /><source>The file holds a vertical cross-section, which has no map. Choose a model in plan.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/records.py" /><source>The file's layers differ in size, so its grid is unstructured or the file is damaged. Export it to a regular grid first.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/records.py" /><source>The model has an unstructured grid ({kind}). Only grids of rows and columns (DIS) can be imported; export the results to a raster with another program, such as FloPy.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/records.py" /><source>{name} is damaged after {count} whole records.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/records.py" /><source>{name} is truncated: it is cut short after {count} whole records.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/modflow/records.py" /><source>Let the model finish, or copy the file again.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/sheets.py" /><source>A quote opened on line {line} of {name} is never closed, or this is not a table. Mend that line.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/sheets.py" /><source>{name} cannot be read as a workbook. It may be cut short or have a password; save it again as xlsx or CSV.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/text.py" /><source>{path} cannot be opened ({error}). Check the path.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/text.py" /><source>{name} is empty. Choose another file.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/files/text.py" /><source>The file cannot be read as “{encoding}”. Give an encoding such as cp1250, or leave it unset.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/algorithm.py" /><source>Get started</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/algorithm.py" /><source>How should a new site be gridded?</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/algorithm.py" /><source>Where is the plume?</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/algorithm.py" /><source>Where might the plume be?</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/algorithm.py" /><source>Where should new wells go?</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/algorithm.py" /><source>Which wells should be sampled, and when?</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/algorithm.py" /><source>How should the aquifer be tested?</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/algorithm.py" /><source>“{value}” cannot be used.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/algorithm.py" /><source>This is required.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/algorithm.py" /><source>Cancelled. No output was written.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/algorithm.py" /><source>The memory ran out. Use a coarser raster or a smaller domain.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/attributes.py" /><source>Feature {feature} has “{value}”. Give it a plain number.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/attributes.py" /><source>Feature {feature} has “{value}”. Give 1, true, yes or x for yes, and 0, false or no for no.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/candidates.py" /><source>The layer has no candidates. Add points, or leave it unset to use every cell.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/candidates.py" /><source>{count} candidate(s) outside the domain were left out: features {ids}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/candidates.py" /><source>{count} candidate(s) in the exclusions were left out: features {ids}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/candidates.py" /><source>None of these areas touches the domain, so nothing is excluded.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/candidates.py" /><source>Feature {feature} has the cost “{value}”. Give every candidate a plain number of 0 or more; {usual} stands in for empty ones.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/layers.py" /><source>The raster has data for only {share} of the domain. The rest counts as neither plume nor a place to drill.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/layers.py" /><source>{count} well(s) lie far from every node and were not moved.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/layers.py" /><source>A budget needs costs. Set COST_FIELD, a field of the candidates, or WELL_COST.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/layers.py" /><source>Coverage</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/layers.py" /><source>The layer, or its selection, is empty, so it plays no part.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Concentration raster</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>The plume, in any unit. Each cell is a node, weighted by its concentration above background.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>The band that holds the concentrations.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Background concentration</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Cells at or below this value are clean. It is in the unit of the raster.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Wells that stay in the network. They cover from where they are, even outside the site. Select features to keep only some.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Coverage goal (% of the plume's cells)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>The smallest covering distance that reaches this share of the contaminated cells is used.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Covering distance, in place of the goal</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>A well covers the cells within this distance. It is in the unit of the raster's CRS, or in metres where that CRS is geographic or distorts the site.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Their cells still count, and can be covered from outside.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Supply wells to favour</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Each cell's weight is divided by its distance to the nearest of these, which draws the new wells towards them.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Snap existing wells to cell centres</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Move each existing well to its nearest node, as the paper does. A well far from every node stays put.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>0: clean. 1: covered by existing wells. 2: newly covered. 3: uncovered plume.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Weight covered by all wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Upper bound on the weight covered</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Gap to the bound (% of the weight that the new wells add)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Weight covered by the existing wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Weight of the whole plume</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Plume coverage (% of cells)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Covering distance used</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Gap to reach (%; 0 for a proof)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Work on until the bound is within this share of the weight that the new wells add. If not set, a fixed effort aims at 0.1%, and proves small cases.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>Time limit (seconds)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/covering/parameters.py" /><source>After this time, no more work goes into tightening the bound. The run still finishes its search, and says that the limit was hit.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/domain.py" /><source>The cell size is {size} {unit}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/domain.py" /><source>No centre of a cell of {size} lies inside the domain. Use smaller cells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/frame.py" /><source>{name} does not keep lengths at this site, so a local UTM zone is used.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/frame.py" /><source>The site has no CRS. Lengths are in the unit of its coordinates.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/frame.py" /><source>map units</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/frame.py" /><source>a custom CRS</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/frame.py" /><source>The working CRS is {name}. Lengths are in its unit ({unit}).</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/frame.py" /><source>{name} does not keep lengths at this site, so the work is done in local metres (m), true to {error} at its corners. The outputs are in {name}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/frame.py" /><source>Reproject the layers to a CRS made for the region.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/frame.py" /><source>The site is too large to measure in {name}: lengths would be off by {error}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/frame.py" /><source>The layer has no usable CRS, so it is taken to share that of the site.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/frame.py" /><source>The layer ({own}) does not overlap the domain ({domain}). Check that both are of this site, and that each has its true CRS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/frame.py" /><source>The site cannot be placed in a local CRS. Check its coordinates and its CRS, {name}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/design.py" /><source>A fitted nugget includes the error of measuring. Without it, {nugget} is left.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/design.py" /><source>Give either this or COST_FIELD, not both.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/design.py" /><source>The candidates are {spacing} {unit} apart.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/design.py" /><source>features {ids}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/design.py" /><source>The cost is negative or empty at {count} candidate(s), such as {where}. Give costs of 0 or more, or exclude those places; WELL_COST stands in for empty ones.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/design.py" /><source>The design needs a covariance model. Give SILL and RANGE, or a VARIOGRAM table, or EXISTING_WELLS with a FIELD to fit it from.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/design.py" /><source>Wells with no value play no part in the fit, but do count as existing wells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/design.py" /><source>No centre of a cell of the domain lies inside this area. Check that the two overlap, or use smaller cells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/design.py" /><source>Weights play no part, because CRITERION is not the weighted one.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/design.py" /><source>The weighted criterion needs a raster, such as the plume. Give one.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/design.py" /><source>{share} of the target has no data, and gets no weight.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/design.py" /><source>The raster holds {low} to {high}, which are not chances. Give one from 0 to 1, such as EXCEEDANCE from “Krige a plume”.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/design.py" /><source>{count} cell(s) are negative, and get no weight.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/design.py" /><source>No cell of the target has a weight above 0. Check the raster and its band.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/layers.py" /><source>These count as one: {names}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/layers.py" /><source>{count} value(s) below {floor} were raised to it before taking logarithms.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/layers.py" /><source>Feature {feature} has “{value}”, which is not a plain number. Choose a numeric field; “Import lab results” reads non-detects and qualifiers.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/layers.py" /><source>Features with no value, or a code such as -9999, were left out: {ids}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/layers.py" /><source>Give either the table or {names}, not both.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/layers.py" /><source>The table was fitted with the transform “{name}”, so that is used.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>Wells with concentrations</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>Such as the output of “Import lab results”.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>By default, “value”. Wells with no value are left out.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>Concentrations are usually skewed, and are kriged better as logarithms or normal scores. The sill and the nugget are on this scale.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>A constant gives ordinary kriging, and a linear trend universal kriging.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>Variogram model table</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>The output of “Fit a variogram”. It also sets the model and the transform.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>If set, the estimate returns to this far from the wells (simple kriging), in place of a trend.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>The variance that is correlated in space, without the nugget. If not set, it is fitted.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>The distance at which the correlation is down to 5% (to 0 for the spherical model), along the azimuth. If not set, it is fitted.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>The variance between wells side by side. If not set, it is 0 when the sill is given, and fitted otherwise.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>Fitting method</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>Automatic uses the likelihood below 100 wells, where lags are ragged, and least squares on the lags from there on.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>Automatic</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>Restricted likelihood</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>Weighted least squares</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>Lower values are raised to this. By default, half the smallest positive value, or the typical size of the negative values if there are many.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>Wells at the same place</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>They count as one, with this value.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>Azimuth of the longest range</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>Leave-one-out error, on the scale of the transform</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>Leave-one-out error over the error that kriging expects</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>Exponential is the roughest and the safest; Gaussian is very smooth.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>How many times longer the range is along the azimuth than across it. 0.5 is read as 2.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/parameters.py" /><source>Degrees clockwise from north.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/geostatistics/survey.py" /><source>No well is marked in this field.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/job.py" /><source>Times are in days, and azimuths in degrees clockwise from the north of the working CRS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/job.py" /><source>{value} cannot be used. Give a number.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/job.py" /><source>{value} cannot be used. Give a whole number.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/job.py" /><source>“{value}” cannot be used. Give numbers with spaces between.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/job.py" /><source>“{value}” is not a CRS. Give one such as EPSG:32616.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/job.py" /><source>“{value}” cannot be used. Give a date such as 2020-12-31.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/job.py" /><source>{detail}, selected</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/job.py" /><source>not set</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/lab_wells.py" /><source>a table</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/lab_wells.py" /><source>Wells with no readable coordinates were left out: lines {lines}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/lab_wells.py" /><source>Longitude and latitude are taken to be WGS 84. CRS overrides that.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/lab_wells.py" /><source>{name} is in degrees, and the wells' coordinates are not longitude and latitude. Choose their CRS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/lab_wells.py" /><source>The layer has no wells with names. Check the layer and the selection.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>Grid file</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>MT3D's CNF file, MODFLOW's DIS file, or the binary GRB file. Without one, the model's cells are taken to be squares of the cell size.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>Grid files (*.cnf *.CNF *.dis *.DIS *.grb)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>Layer (0 for the maximum over layers)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>Counted from 1 at the top.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>CRS</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>The projected CRS of the origin. Without one, the raster is in plain coordinates.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>X of the lower left corner</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>By default, as in the grid file, or 0.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>Y of the lower left corner</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>Rotation (degrees anticlockwise)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>About the lower left corner, like ANGROT in MODFLOW 6. By default, as in the grid file, or 0.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>In the unit of the CRS. By default, the model's smallest cell.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>The model's unit of length</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>The model is scaled if this differs from the unit of the CRS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>As in the grid file, or else the CRS</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>Metres</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>Feet</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>Centimetres</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>Value of inactive cells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/model_parameters.py" /><source>Needed only if it is not in the grid file, and is not a usual one such as -999 or 1e30.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/outputs.py" /><source>{path} is not a file. Give a file name.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/outputs.py" /><source>{path} is the input {source}. Choose another place.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/outputs.py" /><source>The folder {folder} does not exist. Create it, or choose another.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/outputs.py" /><source>{path} is a folder. Give a file name.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/outputs.py" /><source>{path} is read-only. Choose another place.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/outputs.py" /><source>{path} is named for two outputs. Give each its own file.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/outputs.py" /><source>The output could not be written ({error}). Close the file if it is open elsewhere, or choose another place or format.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/outputs.py" /><source>a {ending} file cannot hold this table; try .gpkg or .csv</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/packages.py" /><source>This algorithm needs the Python package {package}, which QGIS cannot load ({error}). {remedy} Then restart QGIS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/packages.py" /><source>In the OSGeo4W Shell, run: python -m pip install {package}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/packages.py" /><source>Install a current QGIS, which includes it, or run the Python inside QGIS.app with: -m pip install {package}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/packages.py" /><source>In a terminal, run: flatpak run --command=pip3 org.qgis.qgis install --user {package}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/packages.py" /><source>Install your system's package; on Debian or Ubuntu: sudo apt install python3-{package}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>The dialog starts with the value for the example site.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Only cells whose centres lie inside these polygons count.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Site boundary</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>In the unit of the boundary's CRS, or in metres where that is geographic. By default, a round size that gives about {count} cells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Existing wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Budget</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Of a new well, where no cost field says otherwise.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Cost per well</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Field work and analysis at one well, once.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Cost per sample</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Date of day 0</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Aquifer thickness</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Effective porosity</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Flow direction (azimuth)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Where the water goes, in degrees clockwise from north.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>New wells go only on these points. Without them, any cell centre in the site will do.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>What a well costs at each candidate.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Candidate locations</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Cost field of the candidates</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>No new well goes inside these polygons.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Areas closed to drilling</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>The rank follows it, as in NW-01.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Prefix of the new wells' names</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>All files (*)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>The same inputs and seed give the same result.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Random seed</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>One self-contained page: the finding, figures, tables, method and inputs.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Report</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>HTML files (*.html)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Give a fraction above 0 and up to 1, such as 0.3.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Give a number above 0.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Give a number from {least} to {most}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Give a number of {least} or more.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Give a number.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Give a layer of the right kind that QGIS can open.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/parameters.py" /><source>Give a date such as 2020-12-31.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/placement.py" /><source>{name} is in degrees, and a model is not. Give the origin in a projected CRS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/placement.py" /><source>The model's corner is at 0, 0 of the CRS. Set ORIGIN_X and ORIGIN_Y to put it on the site.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/placement.py" /><source>The model's lengths are multiplied by {scale} to make {unit} of them.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/placement.py" /><source>The model's lengths are taken to be in {unit}. If they are not, set LENGTH_UNIT.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/rasters.py" /><source>QGIS cannot read values from “{value}”. Choose a raster with data bands.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/rasters.py" /><source>“{layer}” has no band {band}. Choose a band from 1 to {count}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/rasters.py" /><source>{columns} × {rows} cells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/rasters.py" /><source>The raster has no usable CRS, so it is taken to share that of the domain.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/rasters.py" /><source>The domain spans {count} cells, and the limit is {most}. Resample the raster to cells of {size} or larger, or draw a smaller domain.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/rasters.py" /><source>The raster cannot be read ({error}). It may be cut short; export it again.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/rasters.py" /><source>{count} cell(s) hold a model's sentinel for inactive or dry cells ({values}), and are treated as no data.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/rasters.py" /><source>“{ending}” is no raster format that keeps values as they are; try .tif</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/results.py" /><source>Field that marks detections</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/results.py" /><source>0, false or no marks a non-detect. By default “detected”, if there is one. A value such as “&lt;5” is one too.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/results.py" /><source>Field of the detection limits</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/results.py" /><source>By default “limit”. Where there is none, a non-detect's value is its limit.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/results.py" /><source>Feature {feature} is a non-detect with no limit above 0. Give the field of the limits.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/results.py" /><source>The times are dates. Give the date of the model's day 0.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/row_filter.py" /><source>{text} cannot be used: {cause} Write it as in "medium_cd" = 'WG'.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/row_filter.py" /><source>there is no column “{name}”; the headings are {headings}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/boundary.py" /><source>No boundary is set, so the edge of the ensemble is the boundary.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/boundary.py" /><source>lines or polygons</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/boundary.py" /><source>The boundary meets no cell of the ensemble, or a polygon holds no cell's centre. Check its place, its size and its CRS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/boundary.py" /><source>The boundary runs through the source. Draw it farther out.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/boundary.py" /><source>The polygon holds the whole ensemble, so the ensemble's edge is taken as the boundary.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/boundary.py" /><source>The plumes start inside the polygon, so a leak crosses when it leaves it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/boundary.py" /><source>The plumes start outside the polygon, so it is taken as a receptor: a leak crosses when it enters it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/layers.py" /><source>The ensemble has {count} realizations, of {columns} × {rows} cells at {times} time(s) up to day {last}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/layers.py" /><source>The filter works on logarithms, with a floor of {floor}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/layers.py" /><source>{share} of the cells and times are empty in some realizations, and so play no part at all. Fill those gaps, with 0 if the ground is clean.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/layers.py" /><source>The floor plays no part without logarithms.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/layers.py" /><source>The measurement error is taken as {sd}, and {relative}% of the value.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/layers.py" /><source>These points share a cell of the ensemble with another well or candidate, which stands for them: {names}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/layers.py" /><source>No time of the ensemble lies in this period. Its days are {days}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/layers.py" /><source>No centre of a cell of the ensemble lies inside this area. Widen it, or check its CRS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/layers.py" /><source>{share} of the target is negative or has no data, and gets no weight.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/layers.py" /><source>{count} point(s) outside the ensemble were left out: {names}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/parameters.py" /><source>The output of “Simulate an ensemble of plumes” or “Import an ensemble of plumes”, or a file like it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/parameters.py" /><source>Ensemble</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/parameters.py" /><source>NetCDF files (*.nc *.nc4)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/parameters.py" /><source>In the unit of concentration, or of its logarithm. 0 is a perfect sample. If not set, it is 1% of the ensemble's typical standard deviation in the plume.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/parameters.py" /><source>Relative measurement error (%)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/parameters.py" /><source>It adds to the other. If neither is set, it is 10.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/parameters.py" /><source>With logarithms, the plume's faint edges count as much as its core, and all variances are of logarithms.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/parameters.py" /><source>Lower values are raised to this, such as the detection limit. By default, a ten-thousandth of the highest mean.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/parameters.py" /><source>It turns the ensemble's days into dates, and the dates of samples into days.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/parameters.py" /><source>Days, or dates. By default “time”, “date” or “last_date”.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/parameters.py" /><source>Leave out samples outside the ensemble</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/parameters.py" /><source>Otherwise samples outside its area or its period are refused.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/parameters.py" /><source>Wells that can be sampled with no drilling.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/parameters.py" /><source>These realizations play no part in the design, and test it afterwards. The seed picks them.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/parameters.py" /><source>Realizations held out (%)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/samples.py" /><source>{count} sample(s) with no value were left out: {names}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/samples.py" /><source>The layer has no samples. Check it and the selection.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/samples.py" /><source>Negative results are taken as measured values: {names}. If they are non-detects, mark them so.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/samples.py" /><source>{count} sample(s) lie outside the ensemble's area: {names}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/samples.py" /><source>{name} (day {day})</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/samples.py" /><source>{count} sample(s) have no time, or one outside its period of day {first} to {last}: {names}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/samples.py" /><source>Check the CRS and START_DATE, or set SKIP_OUTSIDE to leave such samples out.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/samples.py" /><source>They were left out.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacetime/samples.py" /><source>Each sample counts at the ensemble's nearest time, up to {days} days away.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/layers.py" /><source>The raster has data for only {share} of the domain. The rest is taken to be like that part.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/layers.py" /><source>The raster has no vertical gradient. Give GRADIENT_3 if the plume has.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/layers.py" /><source>Give the plume in exactly one way: {names}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/layers.py" /><source>It plays no part where {other} is given.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/layers.py" /><source>It is needed where {other} is given.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/layers.py" /><source>The layer has no point. Draw the well, or clear the selection.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/layers.py" /><source>These lie at the place of another well, and count with it: {names}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/layers.py" /><source>The plume is wider than it is long, so it lies across the flow.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/layers.py" /><source>It plays no part without SCREEN_DEPTHS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/layers.py" /><source>points or polygons</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/layers.py" /><source>The layer has {count} sources. Give, or select, just one.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/layers.py" /><source>The domain reaches the source, where the gradient is steepest, so the error depends on the length of the source zone. It is taken as {length}; set it, or draw the domain from further downstream.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>With these, no grid is designed: they are rated instead.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>By default, a field such as name or well.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Give the spacings to rate a grid of your own. If not set, they are chosen.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>For a target alone. One that needs more is refused, with the best that these can do.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Most wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>About 0.3 in a uniform sand, 1 in a mixed one, and 4 in river deposits.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Variance of ln K</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Correlation scale of ln K along the flow</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Correlation scale across the flow</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Vertical correlation scale</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>The integral scale: a third of an exponential variogram's practical range.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>At the scale of pores, and so far below the field's. The result is sensitive to it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Local longitudinal dispersivity</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Local transverse dispersivity</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Give the plume in one way: as a source, as a raster, or as a mean and a gradient.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Concentration per length. Where it varies, give its root mean square.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Concentration gradient along the flow</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Concentration gradient across the flow</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Vertical concentration gradient</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Source of a steady plume</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>A point, or the middle of a polygon.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Of the source's plume. It scales concentrations, and hardly the error index.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>It sets how wide the source's plume grows. The default is the paper's, in metres.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Depth of the source</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>From the top of the aquifer. By default, half way down.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Macrodispersivity across the flow</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Vertical macrodispersivity</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Mass released a day</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Velocity of the water (length a day)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Length of the source zone</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>A point source has no finite gradient, so the plume keeps one shape up to this distance. By default, the correlation scale along the flow.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Give both semi-axes, or else the travel distance and the statistics below.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Uncertainty of the direction (degrees)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>A standard deviation. From about 90, any direction is as likely.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Distance that the plume has travelled</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Of its centre, from the source. With it, the plume's size is worked out.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>The concentration at the plume's edge. With a strength of 1, the paper's C/C₀.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Strength of the release</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Its mass over the porosity: concentration × volume. The paper's C₀.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Transverse over longitudinal spreading</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>The paper's f, for which it suggests 0.1 to 0.3.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Range of a spherical variogram of ln K</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>In place of the correlation scale, which is 3/8 of it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Depths of the screens</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Of their middles, from the top of the aquifer, with spaces between. If not set, every well samples the depth of the plume's centre.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Screen length</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>0 is a point.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>With screens: the plume's centre may be at any depth in it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>With screens, unless the plume's size is worked out.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>Depth of the plume's centre</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/spacing/parameters.py" /><source>With screens, where it is known.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/layers.py" /><source>The tracer travels only about {reach}. A domain about {side} across would be quicker, and could have finer cells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/layers.py" /><source>The weights count in the information shown, but only the trace chooses by them.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/layers.py" /><source>A gradient needs a direction. Give one.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/layers.py" /><source>The direction plays no part without GRADIENT.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/layers.py" /><source>With no extraction and no gradient, only the injected water moves the tracer, so this is a radial test. For a natural-gradient test, give GRADIENT and FLOW_AZIMUTH.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/layers.py" /><source>No row has a value under T, S, porosity, alpha_l, alpha_t or R. The fields are: {fields}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/layers.py" /><source>These fields were not used: {fields}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/layers.py" /><source>The table has decimal commas, so “{value}” is unclear. Write numbers in one way.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/layers.py" /><source>Row {row}, {name}: {problem}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/layers.py" /><source>These wells lie outside the domain: features {ids}. Move them, widen the domain, or check the layer's CRS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/layers.py" /><source>The spacing plays no part where candidates are given.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Pumping rate (volume a day)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Injected, and also extracted. Several wells of one kind share it equally.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Tracer mass</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Concentration × volume: with metres, grams give mg/L.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Time to inject the tracer (days)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>From day 0.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Duration (days)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>From the start of injection to the last sample.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Number of sampling times</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Evenly spaced, the last at the end of the duration. Each is a band.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Hydraulic gradient</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Of the natural flow, such as 0.005. If not set, the water starts at rest.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Your guess, which the test will improve.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Transmissivity (length² a day)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Storage coefficient</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Retardation factor</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Parameters to estimate</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>The others are taken as known.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>A concentration. With the other defaults, 1 is 1% of that injected.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>A sample that is expected below it counts as telling nothing.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Table of parameter sets</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>A row for each guess to design for, with the fields T, S, porosity, alpha_l, alpha_t, R and name. A missing or empty field takes the value above.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Weights of the parameters</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>For the trace: one number for each parameter to estimate, with spaces between. By default each is the square of its parameter, so that all count by their relative change.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Uncertainty of the guesses (deviation of ln)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>1 means that each guess is good to a factor of about 2.7.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>It adds to the fixed error, as variances do.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Day on which water injection ends</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>By default it goes on; but in a natural-gradient test it ends with the tracer.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Sample cost field of the candidates</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>What one sample costs at each candidate.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Spacing of the grid of candidates</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/tracer/parameters.py" /><source>Where no candidates are given. By default, every cell is one.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/conductivities.py" /><source>The variation of ln K is not fully given, so a sill of {sill} and a range of {range} are used, after the example of Herrera and others. Set those of your site.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/conductivities.py" /><source>With no variation, no measurement can be honoured. Give a sill above 0, or no MEASUREMENTS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/conductivities.py" /><source>The Gaussian model is too smooth for the measurements, so the nugget was raised to {nugget}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/conductivities.py" /><source>The covariance of ln K cannot be fitted to these {count} cell(s). Give SILL and RANGE.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/conductivities.py" /><source>Features {ids} have a conductivity of 0 or less. Give conductivities, not their logarithms.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/conductivities.py" /><source>No point in the domain has a value. Check the field and the CRS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/conductivities.py" /><source>Features with no value, or outside the domain, were left out: {ids}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/conductivities.py" /><source>{count} measurements lie in {cells} cells, each of which takes their geometric mean.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/layers.py" /><source>{count} cell(s) of the domain ({share}) have no conductivity above 0. Fill the raster, or cut those places out of the domain.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/layers.py" /><source>{value} looks like a conductivity in m/s, but it is read as a length a day. If it is in m/s, multiply it by 86,400.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/layers.py" /><source>Give the flow in one way, not by {names}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/layers.py" /><source>No head is fixed, so the aquifer is closed, and its water starts at rest.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/layers.py" /><source>{count} cell(s) of the domain have no head. Fill the raster, or draw a smaller domain.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/layers.py" /><source>lines</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/layers.py" /><source>Lines that do not touch the domain fix no head: features {ids}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/observations.py" /><source>No well inside the domain has a value. Check the field, the selection and the CRS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/observations.py" /><source>points</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/observations.py" /><source>they have no value</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/observations.py" /><source>they lie outside the domain</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/observations.py" /><source>their time is empty, or outside the duration</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/observations.py" /><source>{count} measurement(s) were left out, because {reason}: {names}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/observations.py" /><source>Some wells have several values, and all are taken to be from the last day. Set TIME_FIELD or START_DATE if they are not.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Sources</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Points or polygons where the solute enters.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Concentration at the sources</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>The source's cells are held at this. With no strength given, it is 1, and results are relative.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Mass rate of each source, in place of a concentration</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Concentration × volume a day: for mg/L and metres, grams a day.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>From clean ground to the last output.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>The fall in head over distance, such as 0.005. With the direction, it fixes the heads all round the edge. Or give head lines or a head raster, under the advanced parameters.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Hydraulic conductivity (length a day)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>In the unit of the CRS a day. 1e-4 m/s is 8.64 m a day.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>The geometric mean, in the unit of the CRS a day. By default that of the measurements, or else 10.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>A fraction, above 0 and up to 1.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>A length: often a tenth to a hundredth of the plume's.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>A length: often a tenth of the longitudinal.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>How many times slower the solute moves than the water.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Half-life (days)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Of the dissolved and the sorbed solute alike. If not set, or 0, nothing decays.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Number of output times</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>A concentration that marks the plume's edge.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Conductivity raster</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>In place of one conductivity. It must cover the site.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Lines of fixed head</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Rivers, drains or contours, in place of a gradient. The rest of the edge is closed.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Head field of the lines</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Head raster</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>In place of a gradient. The flow follows it, with whatever recharge that takes.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Use the head raster only on the edge</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>The heads inside are then solved for, which suits a rough raster.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Recharge (length a day)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Clean water. 365 mm a year is 0.001 m a day.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Above 0, heads respond to pumping over time, from their steady state without it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Molecular diffusion (length² a day)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>In the pore water.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Day on which the sources start</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Counted from 0.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Day on which the sources end</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>If not set, they go on.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Concentration field of the sources</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Each source's own.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Mass rate field of the sources</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Start field of the sources</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Each source's own, in days.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>End field of the sources</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Pumping and injection wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Each acts on its cell.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Rate field of those wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Volume a day: negative to extract and positive to inject. By default, “rate”.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Start field of those wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>In days. By default, 0.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>End field of those wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>In days. By default, they go on.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Concentration field of the injected water</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>By default it is clean.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>A NetCDF file with every realization.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Mean plume</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>From 0 to 1, with a band for each time. It is written only if a standard is given.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>2 keeps every second row and column, and so a quarter of the values.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Store every n-th cell</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Sampling error of the mean (%)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/parameters.py" /><source>Sampling error of the standard deviation (%)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/runs.py" /><source>Give either rasters or a FOLDER of runs.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/runs.py" /><source>A raster is listed more than once, and counts each time.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/runs.py" /><source>The runs are, in order: {names}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/runs.py" /><source>{count} run(s) were found, and an ensemble takes at least 2. Check the choice, or the folder and PATTERN.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/runs.py" /><source>The runs hold several species or phases: {names}. Give one of these as the pattern.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/runs.py" /><source>Each of these counts as a run, though their names suggest other species or other results: {names}. Narrow the pattern if so.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/runs.py" /><source>“{run}” has another CRS than the first raster. Give them all the same.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/runs.py" /><source>{count} rasters</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/runs.py" /><source>The times come from the files. The last is day {last}; if it is not, set TIME_UNIT.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/runs.py" /><source>The rasters do not tell their times, so the bands count as day 1, 2 and so on.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/runs.py" /><source>“{times}” cannot be used. Give {count} rising number(s), one for each band.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/runs.py" /><source>“{run}” has another grid than “{first}”. Resample them to one grid.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/runs.py" /><source>“{run}” has other times than “{first}” ({count} against {expected}). It may have stopped early; run it again, or leave it out.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/sources.py" /><source>Give either this or SOURCE_CONCENTRATION, not both.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/sources.py" /><source>No source strength is set, so the sources are held at a concentration of 1.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/sources.py" /><source>The layer has no source. Draw one, or clear the selection.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/sources.py" /><source>No source has any strength before the end of the duration.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/sources.py" /><source>All these wells inject. To extract, give a negative rate.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/sources.py" /><source>Give feature {feature} either a concentration or a mass rate, of 0 or more.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/sources.py" /><source>Feature {feature} has a strength of {value}. Use a unit that brings it between 1e-20 and 1e20.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/sources.py" /><source>Feature {feature} would run from day {start} to day {end}. It must start on day 0 or later, and end after that.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/sources.py" /><source>Feature {feature} lies partly outside the domain. All its strength goes to the part inside.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/transport/sources.py" /><source>These features lie outside the domain, or in a corner of it that no cell covers: {ids}. Move them, widen the domain, or check the layer's CRS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/vectors.py" /><source>QGIS cannot open “{value}” as a vector layer.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/vectors.py" /><source>one feature</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/vectors.py" /><source>{count} features</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/vectors.py" /><source>“{field}” is a field of {layer}, which is not set. Give that layer.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/vectors.py" /><source>The layer has no field “{field}”. Choose one of: {fields}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/vectors.py" /><source>The concentrations are read from the field “{name}”.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/vectors.py" /><source>The layer has no shapes. Check the layer and the selection.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/vectors.py" /><source>The layer has no polygon. Draw one, or clear the selection.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/vectors.py" /><source>polygons</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/vectors.py" /><source>Invalid polygons were repaired (features {ids}). Check their outline on the map.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/vectors.py" /><source>The table has no points, and no fields x and y. Give a point layer.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/vectors.py" /><source>The table's x and y are taken to be in the CRS of the site.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/vectors.py" /><source>“{layer}” holds no {noun}. Choose a layer of {noun}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/vectors.py" /><source>Features with no {noun} were left out: {ids}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/vectors.py" /><source>Feature {feature} cannot be moved from {crs} to the CRS of the site. Check its coordinates and the layer's CRS.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/workflows.py" /><source>Whole workflows</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/gis/workflows.py" /><source>To change its steps, choose Plugins ▸ gwnet ▸ Open in the model builder.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/plugin.py" /><source>Try the example site…</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/plugin.py" /><source>Open in the model builder: {name}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/provider.py" /><source>gwnet: groundwater monitoring networks</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>Every shorter distance between cells was tried, and at none did the best design found meet the goal of {goal}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>The goal of {goal} was bracketed: at the next shorter distance between cells, the best design found misses it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>The goal of {goal} is met with wells that cover only their own cell.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>Siting in stages of {stages} wells covers {lost} less weight than siting at once: a loss of {share} of what the new wells would add.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>Siting in stages of {stages} wells loses nothing against the best design found for siting at once.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>The new wells cost {cost}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>The new wells cost {cost} of a budget of {budget}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>No comparison was made with other designs. It needs COMPARE, an open cell, and at most 500 wells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>That adds {share} less weight than the best design found for as many wells on open cell centres, which covers a weight of {best} against {own}, and {coverage} of the cells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>No design was found for as many wells on open cell centres that covers more weight.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>No such design can cover more than {bound}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>one new well</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>{count} new wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>No new well is proposed. The existing wells have {after} of the plume's cells within {distance}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>With {wells}, {after} of the plume's cells lie within {distance} of a well. Weighted by concentration, {weight_after} of the plume is covered.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>With {wells}, {after} of the plume's cells lie within {distance} of a well, against {before} today. Weighted by concentration, {weight_after} of the plume is covered, against {weight_before}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>The design is proven optimal: no choice among all {count} candidates covers more weight at this distance.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>Even sited at once, no choice among all {count} candidates can cover more than {bound} at this distance: a gap of {gap} of the weight that the new wells add.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>The design is not proven to be the best. Among {count} thinned candidates, spread over the likeliest ground, no design can cover more than {bound}: a gap of {gap} of the weight that the new wells add. This bound does not hold for the other candidates.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>The design is not proven to be the best, but no choice among all {count} candidates can cover more than {bound} at this distance: a gap of {gap} of the weight that the new wells add.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>The number of new wells, not the budget, is the limit. Raise NEW_WELLS to spend more of it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>The distance was chosen for siting at once. The staged wells miss the goal at that distance.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>The time limit was hit. The bound holds, but a longer limit may tighten it, and a faster machine may give another result.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>The gap asked for was not reached, because the problem is too large for the integer solver. Use a coarser raster or fewer candidates.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>The gap asked for was not reached. Branching needs SciPy 1.9 or later, or the PuLP solver.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>PuLP was not called, because too many candidates remained for an integer solver. GAP asks for it regardless, unless the raster is very large.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>{share} of the cells counted as plume weigh less than a millionth of its peak, yet count fully towards plume coverage. Consider raising BACKGROUND to the detection limit.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>The existing wells already cover the whole plume, so no new well is needed.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>Fewer wells are enough: {count} of the {asked} asked for already cover the whole plume.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>No candidate is within the covering distance of the plume that is still uncovered. Raise the distance, or allow more places.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>Fewer wells are proposed, {count} of {asked}: no further well that the budget and the other limits allow would add anything.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>Fewer wells are proposed, {count} of {asked}: no further well that the minimum spacing allows would add anything.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/findings.py" /><source>Fewer wells are proposed, {count} of {asked}: they already cover all of the plume that any candidate can reach.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>Proposed monitoring wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>The last well gains {gain} of the plume's weight.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>Does each well pay?</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>Each point is a design of its own, sited at once at the same covering distance.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>Coverage against the number of new wells, and the gain from each.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>The goal counts cells while the design maximises weight, so coverage need not rise with every step. Steps far from the goal get a brief search, with a rough bound or none.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>Plume coverage at each covering distance tried.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>Score of a monitoring network</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>The wells are added in the order of their rank.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>new, {count} existing</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>covering distance</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>of the plume's cells covered</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>weight covered, of {total}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>none</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>gap to the upper bound</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>Maps</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>What the network covers. Circles show the covering distance around the new wells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>The wells on the plume. Cells at or below background are blank.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>Rank 1 adds most to the existing wells, rank 2 most to those and rank 1, and so on, stage by stage. The weight that a well alone covers is what the network would lose without it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>Each is weighted by its concentration above background.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>Each is weighted by its concentration above background, divided by its distance to the nearest supply well (at least half a cell).</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>The method is the maximal covering model of Hudak and Loaiciga (1992). The nodes are the centres of the {nodes} raster cells in the site, each {width} × {height} {unit}; {plume} of them are above background and make up the plume.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>A node is covered when a well lies within the covering distance. The objective is the weight covered, and plume coverage is the share of the plume's nodes covered.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>Method</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>Assumptions</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>The concentration raster is taken as true. The bound measures the search, not the error of the raster.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>The covering distance spreads the wells over the plume. It is not a hydraulic radius, and a covered cell has not been sampled.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>The design is in plan and for one time. It says nothing of screen depths or of how the plume will move.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>Clean cells carry no weight, so background and sentinel wells are not sited.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>The best design was sought by annealed relocation of the wells. The upper bound comes from the Lagrangian relaxation of the model, and holds whatever the search found.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>The candidates that the bound could not rule out went to the integer solver {solver}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>The raster is large, so the search began with one candidate in each block of {block} × {block} cells, and then moved the wells cell by cell. Every figure is counted on all cells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/pages.py" /><source>A proof means that the bound exceeds the design by less than a millionth.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/plots.py" /><source>Covered (%)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/plots.py" /><source>Plume weight</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/plots.py" /><source>Plume cells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/plots.py" /><source>Weight gained per well (% of the plume's)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/plots.py" /><source>Covering distance ({unit})</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/plots.py" /><source>Plume cells covered (%)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/plots.py" /><source>Best design found</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/plots.py" /><source>Goal</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/plots.py" /><source>Chosen</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>Stage</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>Candidate's feature id</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>Well</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>Rank</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>Weight it alone covers</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>Cells it alone covers</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>Weight added in turn</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>Plume coverage so far</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>Distance</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>Plume coverage</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>Search</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>Meets the goal</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>Share of the plume's weight gained per well</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>Weight covered</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>Upper bound</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>proven</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>full</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/covering/tables.py" /><source>brief</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>Variances are those of {scale}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>the variance of the estimated mean</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>the mean variance of the map</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>the weighted variance of the map</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>No new well is called for: the existing wells hold {name} at {after}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>One new well</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>{wells}, at a cost of {cost},</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>{wells} would bring {name} to {after}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>{wells} would lower {name} from {before} to {after}, by {share}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>There is no variance to start from, since the existing wells are too few to estimate the mean or trend.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>The expected loss is then {loss}, and cost plus loss is {total}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>That meets the target of {target}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>The design is optimal: every set of candidates that could compete was tried.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>The design is optimal: it reaches a bound that holds for every design.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>No design within the limits can leave a variance below {bound}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>{floor}, so this one removes at least {share} of what the best could</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>No design within the limits has a cost plus loss below {bound}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>No design that meets the target can cost less than {bound}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>The target takes at least {count} new well(s)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>The design is the best that a search found, and is not proven optimal. {floor}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>{count} candidate(s) were passed over, because they lie on an existing well or on another candidate that costs no more.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>The search ran from {starts} start(s), of which {close} ended within 0.5% of the best. The bound holds for all {count} candidates, but it is loose: it lets wells be drilled in fractions or measure whole patterns. The table shows plainer designs.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>Classical sampling theory (the paper's eq. 1) asks for {size} samples in all, against the {count} wells here. It is for the mean of independent samples, and ignores where they are.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>The target of {target} is not met. This is the least variance found within the limits; raise the budget, the number of wells or the target.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>The design stops at the limit of {most} new wells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>Only {count} of the {wells} wells are sited: more would pass the budget, or remove no variance.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>The cells are coarse for this design: the number that count is about {cells}, and the range spans {span}. The variance is that of their centres. Use a smaller CELL_SIZE.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>Kriging variance with the existing wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>Variance of the model: too few wells to krige</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/findings.py" /><source>Kriging variance with the new wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>New wells by kriging variance</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>new wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>cost</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>variance before</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>variance after</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>In the order in which each removes the most. Variances are those of the criterion.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>What each further well buys</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>The best design found for each number of wells; these are not the first wells of the table. Hollow points break a limit or miss the target.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>How good the design is</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>Weight</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>How much each cell counts.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>Area that counts</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>Variance</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>Classical, σ²/n</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>Target</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>Money</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>Expected loss</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>Cost plus loss</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>Classical size (eq. 1)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>The design minimises the cost of the new wells plus Ψ times the estimation variance, within the budget (eqs. 7 and 8). Without Ψ, it is the cheapest that meets the target, or has the least variance. For any set of wells the best weights are those of kriging, unbiased for the trend (eq. 9), so the search is over sets alone: greedy steps, exchanges, and random changes followed by more exchanges.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>{criterion}, summed over {count} cells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>{criterion}, summed over {count} blocks of {size} × {size} cells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>{shape} covariance with partial sill {sill}, practical range {range} {unit} and nugget {nugget}. Measurements have an error of {error} besides.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>The mean is an unknown plane.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>The mean is an unknown constant.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>The model holds all over the site and is taken as known. The variance depends on where wells are, not on what they find.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/page.py" /><source>Every existing well is sampled, and wells at one place count as one.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/tables.py" /><source>Variance removed in turn</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/tables.py" /><source>Variance left</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/tables.py" /><source>Rise if it alone is left out</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/tables.py" /><source>Classical variance, σ²/n</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/tables.py" /><source>Within the limits</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/tables.py" /><source>This design</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/tables.py" /><source>Greedy, one well at a time</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/tables.py" /><source>Evenly spread (k-means)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/tables.py" /><source>Design</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/design/tables.py" /><source>Against this design</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>the values</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>the natural logarithms</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>the normal scores</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>a factor of {factor}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>{error} in normal score</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>At {count} places, {scale} are correlated up to about {range} {unit} apart ({shape} model, partial sill {sill}, nugget {nugget}).</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>That range holds along azimuth {azimuth}°; across it, it is {ratio} times shorter.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>A well that is left out is typically missed by {miss}. That is {ratio} times the error that the kriging variance leads one to expect.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>{count} places are too few to support a variogram; about 30 are the least. Treat the fit and the variance as rough. The covering method (gwnet:augmentnetwork) needs no variogram.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>The variogram does not level off within the site, so its range and sill are not well defined. A linear trend may suit the data better.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>The Gaussian model is too smooth for these data, so the nugget was raised to {nugget} to keep the estimate from swinging between wells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>Kriging predicts a well hardly better than the mean of the others does. The wells may be too far apart for this plume.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>The errors at wells left out do not match the kriging variance, so do not rely on it or on the chance of exceedance. Try another model or transform.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>The covariance model was given, not fitted.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>The model was fitted by restricted maximum likelihood, to at most 400 of the wells, with weak priors on the range and the nugget. It need not pass through the lags.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>The model was fitted to the lags by least squares, each lag weighted by its pairs over its squared distance. Lags are formed from at most {most} wells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>simple kriging</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>universal kriging</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>ordinary kriging</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>Estimate of {label}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>Median estimate of {label}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>Kriging variance of {scale}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>By {kind} of {scale}, the estimate of {label} ranges from {low} to {high}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>The back-transform gives the median: the true value is as likely above as below. Summing it understates the plume's mass.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>An area of {area} {unit}² is estimated above the standard of {standard}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>Each cell uses its {count} nearest wells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>In {share} of the cells the estimate ran past the data, and was held between {low} and {high}. HOLD turns this off.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/findings.py" /><source>{share} of the domain is beyond the range from every well. There the estimate is only the wells' mean or trend; set BACKGROUND if that ground is known to be clean.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/pages.py" /><source>Variogram</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/pages.py" /><source>Wells that the model explains least</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/pages.py" /><source>Where the estimate is least sure. The variance depends on where the wells are, not on what they found.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/pages.py" /><source>The chance that the standard is exceeded, if errors are normal on the scale of the transform.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/pages.py" /><source>The covariance model</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/pages.py" /><source>The variogram: all directions with the pairs in each lag, and four directions apart. Lines are the model.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/pages.py" /><source>Each well estimated from all the others. If the variance is right, the errors follow the curve.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/pages.py" /><source>Kriging is the best linear unbiased estimate for a given covariance model. Ranges are practical: the correlation is exp(−3h/a) for the exponential model and exp(−3h²/a²) for the Gaussian. A target on a well takes that well's value.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/pages.py" /><source>Once the trend is removed, {scale} vary in the same way all over the site. A plume obeys this only roughly.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/pages.py" /><source>The variance takes the model as known, and so leaves out the error of fitting it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/pages.py" /><source>The values are of one time and one aquifer, and non-detects stand at the values given for them.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/pages.py" /><source>Semivariance</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/pages.py" /><source>Distance ({unit})</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/pages.py" /><source>Measured</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/pages.py" /><source>Estimated from the others</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/pages.py" /><source>Error in standard deviations</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/tables.py" /><source>Mean distance</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/tables.py" /><source>Pairs</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/geostatistics/tables.py" /><source>Error, transformed</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>Value</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>Unit</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>Last sampled</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>Date</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>Qualifier</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>Line</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>Reason</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>A fault in the data</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>As written</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>the latest result</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>the mean</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>the maximum</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>the median</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>{wells} wells have results for {analyte}. Taking {statistic} of each, the highest is {value} at {well}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>{used} results from {first} to {last} were used, and {unused} were not.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>{used} results were used, and {unused} were not.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>half the limit</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>the limit</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>zero</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>{count} of those used are non-detects, counted as {value}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>Imported lab results</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>The value at each well.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>The latest result is the mean of those of the last day. A value is detected if any result that it rests on was.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>Results not used</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/lab_results.py" /><source>The first faults follow; the UNUSED table has every row.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/maps.py" /><source>Flow</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/maps.py" /><source>Closed to drilling</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/maps.py" /><source>Supply well</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/maps.py" /><source>N</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/model_output.py" /><source>time {time}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/model_output.py" /><source>layer {layer}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/model_output.py" /><source>the maximum over the layers</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/model_output.py" /><source>Imported {label}, {layer}, as {count} band(s): from time {first} to {last}, in the model's unit of time.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/model_output.py" /><source>The model's {shape} rows and columns became {rows} × {columns} cells of {width} × {height} {unit}. Each takes the value of the model cell under its centre.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/model_output.py" /><source>The highest value in the file, {peak}, is in layer {layer}. LAYER=0 takes the maximum over the layers.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/model_output.py" /><source>The cells are larger than some of the model's, so {share} of those are skipped, and a peak may be among them. Lower CELL_SIZE.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/model_output.py" /><source>Many cells hold exactly {value}. If that marks inactive cells, give it as INACTIVE.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/model_output.py" /><source>{count} band(s) are empty: the layer was dry or not saved at those times.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/model_output.py" /><source>{count} of the model's layers are not in the file, so the maximum leaves them out.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/model_output.py" /><source>The file also holds {labels}, which was not imported.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/model_output.py" /><source>Imported model output</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/model_output.py" /><source>Bands</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/model_output.py" /><source>Time</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/model_output.py" /><source>Minimum</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/model_output.py" /><source>Inactive or dry model cells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/model_output.py" /><source>Values are as the model wrote them, small negative ones included.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/page.py" /><source>A figure is left out here, because matplotlib is not installed.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/page.py" /><source>Figure {number}. {caption}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/page.py" /><source>These inputs repeat the result in {software}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/page.py" /><source>Inputs</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/page.py" /><source>Input</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/page.py" /><source>Parameter</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>Of the {wells} wells, {count} can be retired.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>Of the {wells} wells, the plan retires {count}, as asked.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>At {samples} samples a year of {cost} each, that saves {saving} a year.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>Without them the mean kriging variance rises by {variance}, and the mapped mass changes by {mass}%. Cell by cell, the map changes by {shifted} of that mass.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>The area above {standard} changes by {area}%, and ground equal to {flipped} of it changes side.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>The kept wells typically miss a retired well by {miss}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>the rise in variance</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>the change in the map</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>the area moved</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>The next well, {well}, would take {name} to {loss}, past the tolerance of {tolerance}%.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>Each well that stays holds a peak or the edge of the plume, unless it is required.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>Each well that stays is needed for kriging, unless it is required.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>To reach {count}, wells that hold a peak or an edge had to go: {names}. Consider retiring fewer.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>The new map puts these retired wells on the wrong side of the standard, or at under a third of their value: {names}. Mark them as required if that matters.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>These retired wells share their place with another: {names}. If they sample other depths, mark them as required, or run each depth apart.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>No cell of the map is above the standard of {standard}, so changes in area are in percent of the domain.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>{count} well(s) are above it, but the cells or the nugget smooth them away. Try a smaller CELL_SIZE.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>No well is above it either; check its unit.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>Estimate of {label} from all wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>Estimate of {label} from the kept wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/findings.py" /><source>Change in {label}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>Wells to retire</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>wells retired</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>wells kept</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>saved a year</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>rise in variance</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>change in the map</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>The loss at each step</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>Each loss is against the map from all wells. Mass and area changes are net. Map change and area moved add up the differences cell by cell, so that gains cannot hide losses; the tolerance applies to these two and to the variance. The error is that of {scale}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>The losses as wells go, and the retired wells as the kept ones estimate them.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>Every well</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>The second map less the first.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>Standard, all wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>Standard, kept wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>Wells retired</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>Loss (%)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>Variance rise</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>Map change</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>Area moved</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>Tolerance</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>Stop</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>Estimated from the kept wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>How good the choice is</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>Wells are retired one at a time, so the choice is not proven the best of its size. The losses are for the values given, which also guided the choice: a later round of sampling may lose more. Run another round to see whether the same wells go.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>As many at random (median of {count})</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>Loss</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>This choice</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>At each step the well goes whose loss gives the least sum of variance rise, map change and area moved. The covariance model stays the same throughout. The variance is that of kriging, the measure of a network in Loaiciga (1988).</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>Two kinds of well wait until no other is left. A peak is the highest well, or a local high that the others would put at under half its value. Without an edge well, the map would put it or a retired well on the wrong side of {level}. A well counts as one too if that has a chance of over 20%, unless its nearest well is on its own side and within a tenth of the range.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>The values are of one analyte, one time and one aquifer, and the plume does not move.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>Mass is the sum of the mapped concentrations, for an even thickness and porosity. With a transform the map is the median, whose sum understates the true mass.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/page.py" /><source>A well's worth for water levels, trends or compliance is not weighed.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>Variance rise (%)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>Error at the retired wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>Mass change (%)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>Map change (%)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>Area change (%)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>Area moved (%)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>Turn</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>Retired</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>Mean kriging variance</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>Concentration × area</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>Area above the standard</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>It has no value, so it was not assessed.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>keep</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>retire</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>Status</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>Feature id in the input</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>It holds a peak or an edge, and goes only to reach the number asked for.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>{name} is kept at the same place. Check that both sample one depth.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>The map changes least without it. The nearest kept well is {name}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>It is marked as required.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>It holds a peak of the plume.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>It holds the plume's edge, which the others cannot place without it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>Kriging cannot do without it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/reduction/tables.py" /><source>Its turn comes after the stop, at a loss of {loss}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>samples</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>of the variance left, as predicted</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>on held-out plumes</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>The standard deviation on day {day}, the most uncertain, before these samples.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>The same after them.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>The schedule</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>When each well is sampled. The number is the sample's rank.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>How good the schedule is</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>The total variance as samples are added, in percent of the prior.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>A static Kalman filter holds every cell at every time, with the ensemble's covariance, so each sample informs earlier and later times too. The next sample is the one that lowers the total variance most for its cost. Each held-out realization is then sampled, with the stated error, and estimated by the same filter. The regular network spreads as many samples evenly over the places on offer that the plume may reach, whatever they cost.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>The true plume is like the {count} realizations used.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>Samples have independent errors: {sd}, and {relative}% of the value.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>A sample stands for its cell, at one of the ensemble's times.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>In percent of the prior variance</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>Without these samples</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>This schedule</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>A regular network</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>Predicted</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>Achieved: mean</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>Its standard error</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>Achieved: median</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>Variance (% of the prior)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>Regular network, predicted</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>Achieved on held-out plumes</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_page.py" /><source>Regular network, achieved</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_tables.py" /><source>New</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_tables.py" /><source>First day</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_tables.py" /><source>Variance removed</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_tables.py" /><source>Of the prior</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_tables.py" /><source>Error on held-out plumes</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_tables.py" /><source>Past sample's feature id</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>{count} sample(s) from {wells} well(s), {new} of them new, would leave {left} of the plume's total variance.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>No further sample is called for: {left} of the total variance is left.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>All {count} past samples together leave {past}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>The {count} sample(s) already taken leave {past}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>The schedule costs {cost}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>Variances are those of the natural logarithms.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>Samples are chosen one at a time, so the schedule is not proven the best of its size.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>That network has {wells} well(s), and would cost {cost}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>A regular network with as many samples would leave {regular}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>On {count} plume(s) that played no part in the design, the squared error is {achieved} of that variance, against {before} without these samples. A regular network with as many samples gets {regular}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>On the held-out plumes, all the past samples get {past}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>The ensemble is too small: {count} realizations to design {samples} samples on. The predicted variance flatters the design; use at least {needed}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>No realization was held out, so the predicted variance is untested.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>The error on held-out plumes is well above the predicted variance, so do not rely on the prediction. The ensemble is too small for this many samples, or they are taken as too exact; add realizations, or set a measurement error.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>The target of {share} of the prior variance is not reached.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>Choosing stopped after {count} sample(s), because no other on offer would remove any variance.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>The budget buys only {count} of the {samples} samples.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/design_words.py" /><source>Some samples fall before the last that was taken, on day {day}. Set SAMPLE_FROM to plan only ahead.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>With {wells} new well(s), {chance} of the leaks are seen before they cross the boundary.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>That is measured on {count} realization(s) that played no part in the design, with a 95% interval of {low} to {high}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>The existing wells alone see {chance}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>Of the leaks that are seen, half are by day {half}, and nine in ten by day {most}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>{escaped} cross unseen. Another {staying} are unseen, but have not crossed by the ensemble's last time.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>which is proven the most possible</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>and no design sees more than {bound}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>Of its own {count} realizations the design sees {chance}, {proof}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>No realization was held out, so the chance of detection flatters the design.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>The ensemble is small for this design. More realizations would narrow the interval, and give better wells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>{share} of the leaks cannot be seen before they cross, from any place on offer. More output times in the ensemble, or places nearer the source, may help.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>{share} of the leaks have not crossed by the ensemble's last time. For those, being seen at any time counts.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>{count} empty value(s), in cells that other realizations fill, count as clean.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>The last {count} well(s) see no further leak of the design's own, and were placed to back the others up.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>The time limit was hit, so another run may give another bound.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>Leaks it sees in time</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>Added in turn</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>Seen by it alone</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>Seen of those held out</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>95% from</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>95% to</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>Seen of the design's own</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>Leak detection network</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>The new wells, and the chance that a lone well in each cell sees a leak in time.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>Where leaks pass that cross the boundary unseen, over all realizations.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>The shares are of all realizations.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>The leaks seen by the best design found for each number of wells, and when this design sees them.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>A well covers a realization if it is above the detection limit there at an earlier output time than that at which it is above the standard past the boundary. The wells that cover the most realizations are found by maximal covering, with a bound. The interval is Clopper and Pearson's.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>A real leak is like those of the ensemble, and starts on its day 0.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>Every well is sampled at each of the ensemble's times, and sees its cell's concentration without error.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>Leaks seen in time (%)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>The design's own</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>Held out, with 95%</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>Leaks so far (%)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>Seen in time</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/detection.py" /><source>Past the boundary</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>With {count} result(s), the plume on day {day} peaks at {peak}, and {left} of the ensemble's total variance is left.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>Predicted from the others, a result is typically missed by {ratio} times the error that the filter expects. Near 1, the standard deviations can be trusted.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>The filter worked on logarithms, so the estimate is the median, and the deviation is half the width of the central 68%.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>The ensemble cannot explain these results, which lie far beyond every realization: {names}. They were given little weight, so the map does not show them. Check the unit, and whether the model lacks a source or a pathway.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>The ensemble cannot explain these results together with the others, by over three standard deviations: {names}. If they are many, raise the measurement error.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>The estimate reaches {peak}, far above every result and realization ({highest}). The results pull against each other, so do not rely on the map; raise the measurement error.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>The ensemble is small: {count} realizations for {samples} results. The standard deviations may be too low.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>Negative estimates were raised to 0; they summed to {share} of the map. Logarithms may suit these data better.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>Measured, or its limit</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>Estimate</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>Estimate less measured</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>Above the ensemble, in SD</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>Above the other results, in SD</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>The estimate on day {day}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>The same from the ensemble alone.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>The standard deviation of the estimate.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>The results</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>Those that are explained least come first, up to {count}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>The results against the ensemble and the estimate, and how far the other results miss each.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>A static Kalman filter updates every cell at every time, with the ensemble's covariance. Negative estimates are raised to 0. A non-detect counts, as half its limit, only where the estimate would otherwise exceed the limit. A result beyond every realization and over five standard deviations out is given the error that makes it five.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>The results are in the ensemble's unit. Each stands for its cell, at the nearest of the ensemble's times.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>Result</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>Estimated</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacetime/update.py" /><source>Detections</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_page.py" /><source>Spacing of a sampling grid</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_page.py" /><source>error index</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_page.py" /><source>screens in each</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_page.py" /><source>spacing ratio, along to across</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_page.py" /><source>The grid</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_page.py" /><source>The wells. Screens lie at these depths: {depths}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_page.py" /><source>The error by each formula</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_page.py" /><source>The complete sum stands for the exact integral where every axis has many samples. The formula as printed lacks a factor (2π)³ and the largest terms.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_page.py" /><source>Design charts</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_page.py" /><source>The error index (%) against both horizontal spacings ({formula}); against the vertical spacing; against the spacing ratio, for the same number of wells; and against the number of wells, at the same ratio. The dot is this grid.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_page.py" /><source>The sampling filter of the grid (eq. 21) acts on the spectrum of concentration (eq. 19), which follows from that of ln K (eq. 27) and the mean gradient. The gradient's products are averaged over the domain, so a plume's flanks do not cancel. Measurement error adds its variance over the number of samples (eq. 16).</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_page.py" /><source>Flow and plume are steady, and the flow's direction is known.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_page.py" /><source>ln K is stationary, with an exponential covariance. The theory is of first order, and rough where its variance is above about 1.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_page.py" /><source>The mean gradient changes slowly over a correlation scale.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_page.py" /><source>Screens sample points, and the domain counts as a box of its own volume.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_page.py" /><source>Source</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>Screens</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>Highest screen</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>Lowest screen</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>Standard error</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>Along the flow</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>Across the flow</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>Vertical</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>Extent</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>Spacing</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>Correlation scale</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>Gradient (root mean square)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>The {wells} existing well(s) are like a grid of {along} {unit} along the flow by {across} across it, with {screens} screen(s) each.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>The grid has {wells} well(s), {along} {unit} apart along the flow and {across} across it, with {screens} screen(s) each. It costs {cost}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>It measures the mean concentration of {mean} with a standard error of {error}, which is an error index of {index}% ({formula}).</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>By the exact filter integral it is {index}%.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>It reaches the target only by a sum that does not hold here.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>It is the cheapest that reaches {target}%, of the {count} grids within the limits.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>It has the least error of the {count} grids within the limits.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>Each was judged by the larger of those two figures.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>The printed formula understates the error. The complete sum gives {index}%.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>The complete sum is rough here: its Dirac comb needs more samples along each axis. Trust the exact filter integral, which gives {index}% for this grid. FORMULA can make it the only one used.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>The index counts only the aquifer's heterogeneity. These samples are also too sparse for the plume's own shape: without any heterogeneity, their mean would be off by {bias}%. Use closer spacings, or a domain that fits the plume.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>The domain fills only {share} of its box along the flow, and every formula takes it for a box. The real error may be several times larger. Split it into compact parts.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>The wells are uneven, so the equivalent grid flatters them. Their gaps are like those of a grid of {along} by {across}, whose index is {index}%.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>The domain holds {count} of this grid's wells, where its area implies {expected}. The real error is larger than the figure.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>SPACING_{axis} is more than the site's extent, so {used} is used.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/grid_plan.py" /><source>Area that it stands for</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>Its part of the chance</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>The plume is {length} {unit} long and {width} wide.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>It is {height} high, so even at its centre the screens (at {depths}) meet it with a chance of {best}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>A grid ({pattern}) with wells {along} {unit} apart along the flow, in rows {across} apart, hits the plume with a chance of {chance}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>It is the widest of its shape that reaches the target.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>For a plume anywhere in the domain, the {count} well(s) hit it with a chance of {chance}. The numerical error of that figure is {error}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>The grid ends at the boundary, so its wells reach {inside} and not the unbounded grid's {whole}. Add wells where the raster shows gaps, or narrow the grid.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>Chance of hitting a plume</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>chance of a hit</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>with these wells alone</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>The chance that a plume with its centre at each place is missed. One is drawn to scale.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>What more wells buy</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>The chance of a hit for unbounded grids, against the wells that the domain's area holds.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>A well hits the plume when the plume's centre lies in the same ellipse drawn round the well. For an unbounded grid the share of the plane in those ellipses has a closed form, which is averaged over direction and depth. For the wells in the domain it is integrated on half a million centres.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>A plume that is worked out from its travel has the semi-axes √k σ, with σ² = 2LA and k = −2 ln[(C/C₀) (2π)^(3/2) σ₁σ₂σ₃] (eqs. 2 to 5, corrected).</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>There is one plume, an ellipse of known size, and every place is as likely for it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>Any sample within it detects it. Real plumes are ragged, and so easier to miss.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>All wells have the same screens.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>Every well samples the depth of the plume's centre.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>The plume</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>Chance of a hit (%)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>{pattern}, spacing ratio {ratio}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/hit_page.py" /><source>These wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/wells.py" /><source>The wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/spacing/wells.py" /><source>The first {count} wells are shown. OUTPUT has them all.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>Design of a tracer test</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>sites</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>information</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>Where to sample</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>The sites, on the information that a site would give if sampled throughout.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>What the test will deliver</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>Standard errors are from the samples alone; a dash means that they leave the parameter free. The last column also counts the prior, in which each guess is good to a factor of {factor}. All are linear approximations at the guess, and rough above about 30%.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>Correlations of the estimates, with the prior:</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>Under each parameter set</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>The map of expected concentrations and the correlations are those of the first set.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>Breakthrough curves</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>The concentration expected at the leading sites. Dots are the samples to take, and bars their measurement error.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>What each budget buys</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>Information against cost, and as it gathers in time. The demand envelope runs from the least informative site that the tracer reaches, sampled throughout, to every site at every time. Its lower edge may lie below the chart.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>A location is the offset east and north of the injection well.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>A location is the candidate's feature id.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>The first {count} times are shown. SCHEDULE has them all.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>The design maximises the information, which is the weighted trace of the information matrix (eqs. 11 and 12). Dynamic programming solves that exactly for every budget.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>The design minimises the determinant of the parameters' covariance. The criterion shown is the logarithm of the factor by which it shrinks from the prior's.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>The design minimises the sum of the parameters' relative variances. The criterion shown is the sum of the shares of their prior variances that it removes.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>Transient flow and transport were simulated on cells of {size} {unit}. Sensitivities are central differences of ±{step}, from {runs} runs a set on the same time steps; forward and backward differences lie within {bend} of them. Extraction recovers {recovered} of the tracer by the end.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>The aquifer is confined and uniform, and its heads are fixed round the edge of the domain.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>The tracer does not decay or diffuse, and wells sample the whole thickness.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>A site, once started, is sampled to the end.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>Measurement errors are independent, and the model has no error of its own. A real aquifer is not uniform, so real estimates will scatter more.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>The design is best for the guesses. If the aquifer is far from them, the tracer passes at other times.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>Information</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>Injection</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>Extraction</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>Sampling site</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>Set {name}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>Demand envelope</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/page.py" /><source>Best for each budget</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/tables.py" /><source>From the injection</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/tables.py" /><source>Highest expected</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/tables.py" /><source>Lowest of the sets</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/tables.py" /><source>Highest of the sets</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/tables.py" /><source>Proven best</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/tables.py" /><source>Design (location:first day)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/tables.py" /><source>Set</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/tables.py" /><source>Guess</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/tables.py" /><source>Of the value</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/tables.py" /><source>With the prior</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/tables.py" /><source>Correlation with {symbol}</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/tables.py" /><source>Of a design for this set alone</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>Use {wells} well(s), {near} to {far} {unit} from the injection, and take {samples} sample(s). That costs {cost} of the budget of {budget}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>It serves {count} parameter sets, and at worst, under set {worst}, reaches {share} of a design made for that set alone. What follows is for set {first}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>It is proven optimal: no design within the budget has more information than its {value}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>It is proven optimal: every design within the budget was tried.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>It was found by a search. No design within the budget can lower the variances, in the criterion's mean of them, by more than {gap}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>From the samples alone, expect these standard errors: {errors}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>The samples will not fix any one parameter to better than ±50%.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>{samples} sample(s) cannot fix {count} parameters.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>The test cannot separate {names}: a change in one can be made up by the rest.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>The estimates of {names} will be strongly correlated.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>It does fix {first} {sign} {second}, to ±{error}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>These will be known to no better than ±50%: {names}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>The samples hardly respond to: {names}. Find those another way.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>Cells of {size} are too coarse for the dispersivities, so the sensitivities and the standard errors are rough. Use a CELL_SIZE of {fitting} or less, in a smaller domain if need be.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>Forward and backward differences lie {share} from their mean, so the sensitivities are rough. Use smaller cells.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>{share} of the tracer crosses the edge of the domain. A wider domain may hold better sites.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>The highest concentration expected in a sample, {peak}, is hardly above the measurement error. Raise TRACER_MASS, or check ERROR_SD.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>Under set {name}, these samples tell almost nothing.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/tracer/words.py" /><source>Some sites are only {distance} {unit} apart, and repeat each other's information. The trace does not notice that; the D- and A-optimal criteria do. CANDIDATE_SPACING keeps sites apart.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>The fitted model typically misses a measured concentration by a factor of {fitted}; the first guess missed by {first}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>It stays below the limit at {kept} of the {count} non-detect(s).</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>It typically misses a head by {error}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>{name}: {value}, with a 95% interval of {low} to {high}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>{name}: {value}, but the measurements do not fix it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>The data cannot separate these: {names}. A change in one is made up by the others, so fix one from other evidence.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>The data say little or nothing of these: {names}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>These ended at a bound, so the best fit may lie beyond it, and the intervals do not hold: {names}. Widen the bounds, or change the first guess.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>The search ran out of steps. Run it again from the fitted values.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>The model fits poorly, worst at {names}. Check the place and the age of the source, and the direction of flow.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>Quantity</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>First guess</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>Fitted</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>Lower bound</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>At a bound</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>head</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>concentration</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>Kind</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>Simulated</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>Simulated less measured</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>In standard deviations</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>Fit</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>The fit</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>The fitted plume at the end of the duration.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>Measured against simulated. A non-detect stands at its limit, and fits anywhere below the line.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>A raster of conductivity counts as its geometric mean, and several sources as the strongest; each is scaled as a whole.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>Correlation</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>Residuals</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>The largest come first, up to {count}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>Bounded least squares fits ln(c + {floor}) and any heads. A non-detect counts only where the model exceeds its limit. Of {starts} searches from different starts, {close} ended at this misfit; a better fit elsewhere is not ruled out. Standard errors are first-order, and are scaled by the scatter of the residuals, with {freedom} degrees of freedom.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>The intervals take the model, and all that was not fitted, as right, and the errors as independent.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>Within two standard deviations</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>Measured concentration</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>Non-detect</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>Measured head</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/calibration.py" /><source>Residual in standard deviations</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>Over {count} realizations, the highest mean concentration of a stored cell on day {day} is {peak}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>The standard of {standard} is then exceeded with a chance of at least 50% over {likely} {unit}², and of at least 5% over {possible} {unit}².</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>With this many realizations, the map of the mean has a sampling error of about {mean}, and that of the standard deviation about {deviation}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>The conductivity is the same in every realization.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>ln K varies with a partial sill of {sill}, a practical range of {range} {unit} and a nugget of {nugget} ({shape} model).</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>It takes the measured values in {count} cell(s).</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>The cells are too coarse for the random field: the integral scale spans {cells} of them, and the rule I/Δx ≥ 1 + σ² asks for {needed}. Use a CELL_SIZE of {size} or less.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>The range is so long for this site that the fields' covariance is off by up to {share} of the variance.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>All realizations are the same, so the ensemble holds no uncertainty.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>The ensemble is small for this plume. A sampling error of 10% would take about {count} realizations.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>{count} value(s) of the maps are empty, because only some realizations have them.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>Ensemble of plumes</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>{label} on day {day}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>Convergence</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>The errors are summed over all cells and times, in percent of each map's sum. That of the mean is its standard error. That of the standard deviation comes from the difference between the odd and the even realizations. Both fall as one over the root of the count.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>The sampling error as realizations are added.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>Highest mean</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>Highest standard deviation</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>Area with a chance of 50%</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>Area with a chance of 5%</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>The runs are independent, and equally likely.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>Each realization draws a log-normal conductivity field by circulant embedding, conditions it on any measurements by simple kriging, and solves flow and transport in it. Each source's logarithm has a trend of {trend} a year, and a noise with variance {variance} and a correlation time of {scale} days.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>Only the conductivity and the sources are uncertain. All else is taken as known.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>Realizations</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/ensemble.py" /><source>Sampling error (%)</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>After {days} days, the highest concentration is {peak}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>An area of {area} {unit}² is above the standard of {standard}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Of the mass of {mass} (concentration × {unit}³) from the sources, {present} is in the aquifer, {decayed} has decayed and {left} has left it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Water that went into storage took {share} with it.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Water that came out of storage, at its cell's concentration, brought {share} more.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>The water typically moves {speed} {unit} a day.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>The mass balance closes to {error} of the mass added, over {steps} steps.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Cells of {size} are too coarse for dispersivities of {along} and {across}: the plume will be wider and weaker than it should, most of all near the sources.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Use a CELL_SIZE of {size} or less.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>To follow the head raster, water must enter and leave inside the site, and that takes {share} of the mass away. If the raster is only rough, set EDGE_ONLY.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>The transverse dispersivity is above the longitudinal, which is unusual.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>A retardation below 1 moves the solute faster than the water.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>The plume on day {day}.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>The heads at the end, with their contours.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Mass balance</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Masses are concentration × volume, since day 0. The mass present includes what is sorbed.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Where the mass goes.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>The model</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Confined flow and the advection–dispersion equation are solved in plan by finite volumes, with the full dispersion tensor, linear sorption, and first-order decay of both phases. The explicit, flux-corrected scheme conserves mass, gives no negative values, and is of second order where the plume is smooth.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>The aquifer is one layer of even thickness and porosity, mixed over its depth.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>The ground is clean on day 0, and so is the water that flows in. Solute leaves only with the water.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>The solute does not change the water's density.</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Pumping well</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>From the sources</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Present</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Decayed</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>To fixed heads</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>To wells</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>To the surface</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Into storage</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Highest</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Relative error</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Mass</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Head ({unit})</source><translation type="unfinished" /></message>
<message><location filename="../gwnet_plugin/report/transport/plume.py" /><source>Equal head</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/calibratetowells.model3" /><source>From wells to a calibrated plume and new wells</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/calibratetowells.model3" /><source>Fits a transport model to the wells, and sites new wells on its plume: the whole procedure of Hudak and Loaiciga (1992). The aquifer's values are first guesses, and the defaults suit the example site. There, give it the survey and the source.</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/calibratetowells.model3" /><source>Fits a transport model to the wells, and sites new wells on its plume: the whole procedure of Hudak and Loaiciga (1992).</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/calibratetowells.model3" /><source>The plume's edge, such as the standard. Kriged and modelled plumes are nowhere zero.</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/calibratetowells.model3" /><source>Halving it makes the fit about ten times slower.</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/calibratetowells.model3" /><source>No new well goes inside these polygons. Their cells still count, and can be covered from outside.</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/calibratetowells.model3" /><source>The wells that stay in the network, which may be those with concentrations.</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/calibratetowells.model3" /><source>The fall in head over distance, such as 0.005.</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/calibratetowells.model3" /><source>The source's cells are held at this.</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/calibratetowells.model3" /><source>Report of the plume</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/labtowells.model3" /><source>From lab results to new wells</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/labtowells.model3" /><source>Imports a laboratory's file, kriges the plume, and sites new wells on it. The wells with results count as the existing network. On the example site, give it the survey and the survey's lab results.</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/labtowells.model3" /><source>Imports a laboratory's file, kriges the plume, and sites new wells on it.</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/labtowells.model3" /><source>In the unit of the boundary's CRS, or in metres where that is geographic. By default, a round size that gives about 20,000 cells.</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/labtowells.model3" /><source>Report of the import</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/sitetoschedule.model3" /><source>From a site to a sampling schedule</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/sitetoschedule.model3" /><source>Simulates many possible plumes, and chooses where and when to sample so as to learn most. The defaults suit the example site. There, give it the boundary and the source.</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/sitetoschedule.model3" /><source>Simulates many possible plumes, and chooses where and when to sample so as to learn most.</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/sitetoschedule.model3" /><source>In the unit of the boundary's CRS, or in metres where that is geographic. By default, a round size that gives about 2,500 cells.</source><translation type="unfinished" /></message>
<message><location filename="../resources/models/sitetoschedule.model3" /><source>Report of the ensemble</source><translation type="unfinished" /></message>
</context></TS>
