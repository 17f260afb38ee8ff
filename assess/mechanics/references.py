"""The literature that reports cite."""

NEWMAN_RAJU = (
    "J. C. Newman Jr and I. S. Raju, “An empirical stress-intensity factor equation for the surface crack”, "
    "Engineering Fracture Mechanics, vol. 15, 1981, pp. 185–192."
)
BS_7910 = (
    "British Standards Institution, BS 7910, “Guide to methods for assessing the acceptability of flaws in metallic "
    "structures”, as described in public secondary sources. No conformity with the standard is claimed."
)
PARIS = (
    "P. C. Paris and F. Erdogan, “A critical analysis of crack propagation laws”, Journal of Basic Engineering, "
    "vol. 85, 1963, pp. 528–533."
)
BARSOM = (
    "J. M. Barsom and S. T. Rolfe, “Fracture and Fatigue Control in Structures”, 3rd edition, ASTM, 1999, as quoted "
    "in secondary sources."
)
JCSS = "Joint Committee on Structural Safety, “Probabilistic Model Code”, part 3.12: fatigue, appendix A2."
SHEN_GLINKA = (
    "G. Shen and G. Glinka, “Weight functions for a surface semi-elliptical crack in a finite thickness plate”, "
    "Theoretical and Applied Fracture Mechanics, vol. 15, 1991, pp. 247–255, as transcribed in Sandia's program HELPR."
)
LEE_2004 = (
    "D. W. Lee, S. H. Hong, S. S. Cho and W. S. Joo, “A study on the safety estimation of table liner for "
    "vertical roller mill using HDM”, 2004 (in Korean)."
)
LEE_2019 = (
    "W.-G. Lee, “The evaluation of threshold stress intensity factor and the fatigue limit of surface-cracked "
    "specimen considering the surface condition”, thesis, Pukyong National University, 2019 (in Korean)."
)
SUH_1995 = (
    "C. M. Suh, N. S. Hwang and K. B. Yoon, “Fatigue crack growth, coalescence behavior and its simulation on "
    "multi-surface cracks under the elevated temperature”, 1995 (in Korean)."
)
KWON = (
    "S. J. Kwon, J. H. Song, H. S. Kim, H. Y. Kang and S. M. Yang, “Life prediction by lethargy coefficient "
    "under dynamic load” (in Korean)."
)
ANDO = (
    "K. Ando, R. Fueki, K. W. Nam and others, “A study on the unification of the threshold stress intensity "
    "factor for micro crack growth”, Transactions of Japan Society of Spring Engineers, vol. 64, 2019, pp. 39–44."
)
EL_HADDAD = (
    "M. H. El Haddad, T. H. Topper and K. N. Smith, “Prediction of non propagating cracks”, Engineering "
    "Fracture Mechanics, vol. 11, 1979, pp. 573–584."
)
NORTON = (
    "R. L. Norton, “Machine Design: An Integrated Approach”, Prentice Hall: fatigue-limit factors and the S-N line."
)
ASME_XI = (
    "ASME Boiler and Pressure Vessel Code, Section XI, “Rules for inservice inspection of nuclear power plant "
    "components”, as described in public secondary sources. No conformity with the code is claimed."
)
ASTM_E1049 = (
    "ASTM E1049, “Standard practices for cycle counting in fatigue analysis”, ASTM International: rainflow counting."
)
ASTM_E647 = (
    "ASTM E647, “Standard test method for measurement of fatigue crack growth rates”, ASTM International: data "
    "reduction."
)
CLOPPER_PEARSON = (
    "C. J. Clopper and E. S. Pearson, “The use of confidence or fiducial limits illustrated in the case of the "
    "binomial”, Biometrika, vol. 26, 1934, pp. 404–413."
)
NEWMAN_RAJU_1984 = (
    "J. C. Newman Jr and I. S. Raju, “Stress-intensity factor equations for cracks in three-dimensional finite bodies "
    "subjected to tension and bending loads”, NASA TM 85793, 1984, as transcribed in public programs."
)
TADA = (
    "H. Tada, P. C. Paris and G. R. Irwin, “The Stress Analysis of Cracks Handbook”, 3rd edition, ASME Press, 2000: an "
    "edge crack in a strip, as transcribed in the programs FFSeval and easigrow."
)
ZAHOOR = (
    "A. Zahoor, “Ductile Fracture Handbook”, vol. 1, EPRI NP-6301-D, 1989: a circumferential through crack in a pipe, "
    "as transcribed in the program FFSeval."
)
