"""The calibration that the options ask for: given, fitted or saved."""

from dataclasses import replace

from ...core.errors import DataError, UsageError
from ...core.journal import note
from ...schema.bank_file import BankFile
from .calibration import MassCalibration
from .request import CalibrationRequest
from .standards import fit_standards, read_narrow_standards
from .store import load_mass_calibration


def obtain_calibration(
    request: CalibrationRequest, bank: BankFile | None
) -> MassCalibration | None:
    """What is given beside a saved calibration replaces what was saved with it."""
    if request.saved is not None:
        found = _saved(request.saved, request, needed(bank))
    elif request.standards is not None:
        standards = read_narrow_standards(request.standards, request.standards_table)
        found = fit_standards(standards, request)
    elif request.coefficients is not None:
        if request.universal and request.standard:
            raise UsageError("--standard-mark-houwink has no part in universal --coefficients")
        found = MassCalibration(
            tuple(map(float, request.coefficients)),
            universal=request.universal,
            unit="mL" if request.flow else "",
        )
    else:
        return None
    return replace(
        found,
        span=request.span or found.span,
        standard=request.standard or found.standard,
        sample=request.sample or found.sample,
        flow=request.flow or found.flow,
    )


def no_calibration() -> UsageError:
    return UsageError(
        "a calibration is needed",
        remedy="Give --standards FILE, --coefficients=A0,A1,... or --calibration NAME.",
    )


def needed(bank: BankFile | None) -> BankFile:
    if bank is None:
        raise UsageError("a saved calibration needs a bank", remedy="Pass bank=Bank().")
    return bank


def require_polymer(calibration: MassCalibration) -> None:
    """Settle whose masses will come out, and say so where that might be mistaken."""
    if (calibration.universal or calibration.standard) and not calibration.sample:
        raise UsageError(
            "the calibration is to be converted to the sample's polymer",
            remedy="Add the sample's --mark-houwink K ALPHA.",
        )
    if calibration.sample and not (calibration.universal or calibration.standard):
        note(
            "--mark-houwink gives Mv and the viscosity only. If the standards are of another "
            "polymer, convert the masses with --standard-mark-houwink."
        )


def volume_scale(unit: str, flow: float | None, calibrated_in: str) -> tuple[float, str]:
    """What turns positions in ``unit`` into the calibration's, and the unit that results."""
    scale = 1.0
    if flow and unit == "mL":
        note("The positions are volumes already, so the flow rate is not applied to them.")
    elif flow:
        if not unit:
            note(
                "The sample's positions have no unit. With a flow rate, they are taken as minutes."
            )
        scale, unit = flow, "mL"
    if unit and calibrated_in and unit != calibrated_in:
        raise DataError(
            f"the sample is in {unit} but the calibration in {calibrated_in}",
            remedy="Leave out --flow, or calibrate again with it."
            if flow
            else "Give the flow rate in mL/min with --flow.",
        )
    return scale, unit or calibrated_in


def _saved(name: str, request: CalibrationRequest, bank: BankFile) -> MassCalibration:
    found = load_mass_calibration(bank, name)
    if request.universal and not found.universal:
        raise UsageError(f"{name} was not saved as a universal calibration")
    if request.standard and found.universal:
        raise UsageError(f"--standard-mark-houwink has no part in the universal {name}")
    if found.sample and not request.sample:
        note(f"The sample is taken for the polymer saved with {name}: {found.sample}.")
    if found.flow and not request.flow:
        note(f"The flow rate saved with {name} is {found.flow:g} mL/min.")
    return found
