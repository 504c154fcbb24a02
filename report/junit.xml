<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
<testsuite name="heapseg" tests="47" failures="0" errors="0" skipped="1">
  <testcase classname="eq3.1" name="eq3.1.sign"><system-out>misprint: expected at most 0.0001, measured 9.565353421e-06</system-out></testcase>
  <testcase classname="eq3.1" name="eq3.1.large_species"><system-out>reproduced: expected at most 0.0001, measured 9.565357386e-06</system-out></testcase>
  <testcase classname="eq3.6" name="eq3.6.bottom"><system-out>reproduced: expected 1 ± 0.002, measured 0.9999428521</system-out></testcase>
  <testcase classname="eq3.6" name="eq3.6.top"><system-out>reproduced: expected 1 ± 0.002, measured 0.9999724469</system-out></testcase>
  <testcase classname="eq3.6" name="eq3.6.surface_shear"><system-out>misprint: expected 0.5 ± 1e-07, measured 0.5</system-out></testcase>
  <testcase classname="eq3.7" name="eq3.7.moving_mesh_every_station"><system-out>reproduced: expected at most 1e-10, measured 2.706168623e-16</system-out></testcase>
  <testcase classname="eq3.7" name="eq3.7.balance"><system-out>reproduced: expected 0.5 ± 0.0002, measured 0.4999728342</system-out></testcase>
  <testcase classname="eq3.7" name="eq3.7.march_every_station"><system-out>reproduced: expected at most 1e-10, measured 4.996003611e-16</system-out></testcase>
  <testcase classname="eq3.7" name="eq3.7.reported_balance"><system-out>reproduced: expected 1e-17 to 1e-10, measured 1.521005544e-14</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.bounds"><system-out>reproduced: expected at most 0.5, measured 0.5</system-out></testcase>
  <testcase classname="eq3.7" name="eq3.7.balance_at_cut_off"><system-out>differs: expected 0 ± 0.025, measured -0.07232119302</system-out></testcase>
  <testcase classname="eq3.7" name="eq3.7.simulated_balance"><skipped message="Too close to call: measured -0.012 ± 0.014, expected 0 ± 0.025."/></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_of_paper_flux"><system-out>reproduced: expected 2 ± 0.1, measured 2.001198292</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_of_general_flux"><system-out>reproduced: expected 2 ± 0.1, measured 2.00042218</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_of_uneven_nodes"><system-out>reproduced: expected 2 ± 0.1, measured 2.00170034</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_of_adapted_steps"><system-out>reproduced: expected 2 ± 0.1, measured 2.000702177</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_of_moving_mesh"><system-out>reproduced: expected 2 ± 0.1, measured 1.998887075</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_of_splitting"><system-out>reproduced: expected 1 ± 0.1, measured 0.976424829</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_exponential_constant_x"><system-out>reproduced: expected 2 ± 0.1, measured 2.000804546</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_exponential_constant_z"><system-out>reproduced: expected 2 ± 0.1, measured 2.003673188</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_exponential_constant_both"><system-out>reproduced: expected 2 ± 0.1, measured 2.004556561</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_exponential_shear_x"><system-out>reproduced: expected 2 ± 0.1, measured 1.973543633</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_exponential_shear_z"><system-out>reproduced: expected 2 ± 0.1, measured 1.963138614</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_exponential_shear_both"><system-out>reproduced: expected 2 ± 0.1, measured 1.965571414</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_linear_constant_x"><system-out>reproduced: expected 2 ± 0.1, measured 2.000543082</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_linear_constant_z"><system-out>reproduced: expected 2 ± 0.1, measured 2.001173585</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_linear_constant_both"><system-out>reproduced: expected 2 ± 0.1, measured 2.004115218</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_linear_shear_x"><system-out>reproduced: expected 2 ± 0.1, measured 2.000830905</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_linear_shear_z"><system-out>reproduced: expected 2 ± 0.1, measured 1.977408959</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.order_linear_shear_both"><system-out>reproduced: expected 2 ± 0.1, measured 1.978152041</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.error_estimate"><system-out>reproduced: expected at most 1, measured 0.4515228653</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.error_estimate_steep"><system-out>reproduced: expected at most 1, measured 0.08679131573</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.error_estimate_sorted"><system-out>reproduced: expected at most 1, measured 0.02927389807</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.outside_solutions"><system-out>reproduced: expected at most 1e-06, measured 6.665992969e-08</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.benchmark_agrees"><system-out>reproduced: expected at most 1, measured 0.4990098983</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.benchmark_remade"><system-out>reproduced: expected at most 1e-08, measured 1.911831804e-10</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.logistic"><system-out>reproduced: expected at most 1e-07, measured 2.833158996e-08</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.cole_hopf"><system-out>reproduced: expected 2 ± 0.1, measured 1.999429521</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.eigenfunctions"><system-out>reproduced: expected 2 ± 0.1, measured 2.000359927</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.shock"><system-out>reproduced: expected at least 0.5, measured 1.279215118</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.strong_segregation"><system-out>reproduced: expected 1 ± 0.1, measured 1.00747877</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.strong_diffusion"><system-out>reproduced: expected 2 ± 0.1, measured 1.997182662</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.equilibrium"><system-out>reproduced: expected 1 ± 0.1, measured 1.000744134</system-out></testcase>
  <testcase classname="eq3.7" name="eq3.7.baseline_mass"><system-out>reproduced: expected 0 ± 0, measured 0</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.baseline_orders"><system-out>reproduced: expected 0 ± 0, measured 0</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.baseline_manufactured"><system-out>reproduced: expected 0 ± 0, measured 0</system-out></testcase>
  <testcase classname="eq3.5" name="eq3.5.baseline_exact"><system-out>reproduced: expected 0 ± 0, measured 0</system-out></testcase>
</testsuite>
</testsuites>
