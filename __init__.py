"""Name and quantify gas-chromatography peaks without a mass spectrometer.

Each name is imported when it is first used, so that a short command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

_HOMES = {
    "Bank": "etl.bank",
    "BankError": "core.errors",
    "ChrombankError": "core.errors",
    "ChrombankWarning": "core.journal",
    "ColumnSize": "peaks.column.dimensions",
    "DataError": "core.errors",
    "ServiceError": "core.errors",
    "TableOptions": "etl.tables.options",
    "Trace": "core.trace",
    "UsageError": "core.errors",
    "add_phase": "etl.phases",
    "add_synonym": "etl.identity.edit",
    "calibrate": "quant.calibration.calibrate",
    "check_bank": "etl.check",
    "class_totals": "quant.classes",
    "column_performance": "peaks.column.performance",
    "compound_structures": "fit.structure",
    "copy_examples": "etl.examples",
    "correlation_covariance": "fit.correlations",
    "correlation_points": "fit.correlations",
    "diff_correlation": "fit.correlations",
    "dose_models": "fit.indices.dose",
    "estimate_peaks": "identify.estimates.estimate",
    "expected_overload": "fit.overload",
    "export_bank": "etl.export",
    "fetch_europepmc": "etl.services.europepmc",
    "fetch_pubchem": "etl.services.pubchem",
    "find_overload": "peaks.column.overload",
    "fit_van_deemter": "peaks.column.deemter",
    "identify_pairs": "identify.pairing.identify_pairs",
    "identify_peaks": "identify.identify",
    "index_at_dose": "fit.indices.dose",
    "index_at_temperature": "fit.indices.temperature",
    "index_from_dose_model": "fit.indices.dose",
    "index_peaks": "peaks.index",
    "integrate_trace": "peaks.integration.integrate",
    "journal": "core.journal",
    "list_correlations": "fit.correlations",
    "list_phases": "etl.phases",
    "list_sources": "etl.sources",
    "lookup_compounds": "etl.lookup",
    "lookup_values": "etl.lookup",
    "merge_compounds": "etl.identity.edit",
    "number_alkanes": "peaks.series",
    "pair_peaks": "identify.pairing.pair",
    "predict_resolution": "peaks.column.predict",
    "molar_masses": "quant.gpc.molar_masses",
    "quantify_peaks": "quant.quantify",
    "read_column_runs": "etl.column_runs",
    "read_ladder": "etl.read",
    "read_peaks": "etl.read",
    "read_reference_table": "etl.tables.reference_table",
    "read_sample_sheet": "quant.sheets",
    "read_standards": "quant.sheets",
    "read_table": "etl.tables.read",
    "read_trace": "etl.read",
    "read_traces": "etl.read",
    "reference_indices": "fit.indices.reference",
    "refit": "fit.refit",
    "remove_source": "etl.sources",
    "scale_overload": "peaks.column.overload",
    "show_correlation": "fit.correlations",
    "summarize_replicates": "quant.batches",
    "tabulate_samples": "quant.batches",
    "temperature_models": "fit.indices.temperature",
    "use_correlations": "fit.correlations",
    "use_first_versions": "fit.correlations",
    "write_report": "report.output",
}

if TYPE_CHECKING:
    from .core.errors import BankError as BankError
    from .core.errors import ChrombankError as ChrombankError
    from .core.errors import DataError as DataError
    from .core.errors import ServiceError as ServiceError
    from .core.errors import UsageError as UsageError
    from .core.journal import ChrombankWarning as ChrombankWarning
    from .core.journal import journal as journal
    from .core.trace import Trace as Trace
    from .etl.bank import Bank as Bank
    from .etl.check import check_bank as check_bank
    from .etl.column_runs import read_column_runs as read_column_runs
    from .etl.examples import copy_examples as copy_examples
    from .etl.export import export_bank as export_bank
    from .etl.identity.edit import add_synonym as add_synonym
    from .etl.identity.edit import merge_compounds as merge_compounds
    from .etl.lookup import lookup_compounds as lookup_compounds
    from .etl.lookup import lookup_values as lookup_values
    from .etl.phases import add_phase as add_phase
    from .etl.phases import list_phases as list_phases
    from .etl.read import read_ladder as read_ladder
    from .etl.read import read_peaks as read_peaks
    from .etl.read import read_trace as read_trace
    from .etl.read import read_traces as read_traces
    from .etl.services.europepmc import fetch_europepmc as fetch_europepmc
    from .etl.services.pubchem import fetch_pubchem as fetch_pubchem
    from .etl.sources import list_sources as list_sources
    from .etl.sources import remove_source as remove_source
    from .etl.tables.options import TableOptions as TableOptions
    from .etl.tables.read import read_table as read_table
    from .etl.tables.reference_table import read_reference_table as read_reference_table
    from .fit.correlations import correlation_covariance as correlation_covariance
    from .fit.correlations import correlation_points as correlation_points
    from .fit.correlations import diff_correlation as diff_correlation
    from .fit.correlations import list_correlations as list_correlations
    from .fit.correlations import show_correlation as show_correlation
    from .fit.correlations import use_correlations as use_correlations
    from .fit.correlations import use_first_versions as use_first_versions
    from .fit.indices.dose import dose_models as dose_models
    from .fit.indices.dose import index_at_dose as index_at_dose
    from .fit.indices.dose import index_from_dose_model as index_from_dose_model
    from .fit.indices.reference import reference_indices as reference_indices
    from .fit.indices.temperature import index_at_temperature as index_at_temperature
    from .fit.indices.temperature import temperature_models as temperature_models
    from .fit.overload import expected_overload as expected_overload
    from .fit.refit import refit as refit
    from .fit.structure import compound_structures as compound_structures
    from .identify.estimates.estimate import estimate_peaks as estimate_peaks
    from .identify.identify import identify_peaks as identify_peaks
    from .identify.pairing.identify_pairs import identify_pairs as identify_pairs
    from .identify.pairing.pair import pair_peaks as pair_peaks
    from .peaks.column.deemter import fit_van_deemter as fit_van_deemter
    from .peaks.column.dimensions import ColumnSize as ColumnSize
    from .peaks.column.overload import find_overload as find_overload
    from .peaks.column.overload import scale_overload as scale_overload
    from .peaks.column.performance import column_performance as column_performance
    from .peaks.column.predict import predict_resolution as predict_resolution
    from .peaks.index import index_peaks as index_peaks
    from .peaks.integration.integrate import integrate_trace as integrate_trace
    from .peaks.series import number_alkanes as number_alkanes
    from .quant.batches import summarize_replicates as summarize_replicates
    from .quant.batches import tabulate_samples as tabulate_samples
    from .quant.calibration.calibrate import calibrate as calibrate
    from .quant.classes import class_totals as class_totals
    from .quant.gpc.molar_masses import molar_masses as molar_masses
    from .quant.quantify import quantify_peaks as quantify_peaks
    from .quant.sheets import read_sample_sheet as read_sample_sheet
    from .quant.sheets import read_standards as read_standards
    from .report.output import write_report as write_report
else:
    __all__ = sorted(_HOMES)

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f".{_HOMES[name]}", __name__), name)

    def __dir__() -> list[str]:
        return __all__
