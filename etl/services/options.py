"""The addresses and terms of the web sources."""

PUBCHEM_URL = "https://pubchem.ncbi.nlm.nih.gov"
EUROPEPMC_URL = "https://www.ebi.ac.uk/europepmc/webservices/rest"
DEFAULT_LIMIT = 100

NIST_TERMS_URL = "https://www.nist.gov/srd/public-law"
PUBCHEM_TERMS = (
    "PubChem's indices are NIST Standard Reference Data, under copyright, and may not be passed"
    f" on: {NIST_TERMS_URL}"
)
