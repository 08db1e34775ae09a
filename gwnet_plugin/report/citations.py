"""Papers that several reports cite."""

HERRERA = (
    "Herrera, G. S., J. Guarnaccia and G. F. Pinder, Development of a methodology for the design "
    "of groundwater quality sampling networks."
)
LOAICIGA = "Loaiciga, H. A. (1988), Groundwater monitoring network design."
