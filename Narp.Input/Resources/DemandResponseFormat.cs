using Narp.Core.Model;
using Narp.Input.Cards;
using Narp.Input.Pras;
using Narp.Input.Tables;

namespace Narp.Input.Resources;

/// <summary>Load that can be put off: demand_response.csv, and PRAS's demand responses.</summary>
internal static class DemandResponseFormat
{
    private const string Group = "demandresponses";

    /// <summary>Before format 0.8, PRAS has no demand response.</summary>
    private const int FirstMinorVersion = 8;

    private static readonly Column Power = new("POWER MW", nameof(DemandResponse.BorrowMw), "POWER", "MW", "BORROW MW");
    private static readonly Column Energy = new("ENERGY MWH", nameof(DemandResponse.EnergyMwh), "ENERGY", "MWH");
    private static readonly Column PaybackHours = new("PAYBACK HOURS", nameof(DemandResponse.PaybackHours));
    private static readonly Column Payback = Column.Optional("PAYBACK MW", nameof(DemandResponse.PaybackMw));
    private static readonly Column BorrowEfficiency = Column.Optional(
        "BORROW EFFICIENCY",
        nameof(DemandResponse.BorrowEfficiency)
    );
    private static readonly Column PaybackEfficiency = Column.Optional(
        "PAYBACK EFFICIENCY",
        nameof(DemandResponse.PaybackEfficiency)
    );
    private static readonly Column Interest = Column.Optional("INTEREST", nameof(DemandResponse.Interest));
    private static readonly Column Initial = Column.Optional(
        "INITIAL BORROWED",
        nameof(DemandResponse.InitialBorrowedShare)
    );

    public static ResourceFormat Definition { get; } =
        new()
        {
            List = DemandResponse.List,
            Card = DeviceColumns.MakeCard(
                "demand_response",
                [Power, Energy, PaybackHours],
                [Payback, BorrowEfficiency, PaybackEfficiency, Interest, Initial]
            ),
            ReadRow = ReadRow,
            WriteRow = (device, _) => WriteRow((DemandResponse)device),
            Pras = new()
            {
                Read = ReadPras,
                Write = WritePras,
                HasInitialState = study => study.DemandResponses.Any(response => response.InitialBorrowedShare > 0),
            },
        };

    private static DemandResponse ReadRow(Row row, References references)
    {
        var response = new DemandResponse("", "", references.Series(row, Power), references.Series(row, Energy));
        return DeviceColumns.Read(response, row, references) with
        {
            PaybackHours = references.Series(row, PaybackHours),
            PaybackMw = references.OptionalSeries(row, Payback) ?? response.PaybackMw,
            BorrowEfficiency = DeviceColumns.ReadEfficiency(row, BorrowEfficiency, references),
            PaybackEfficiency = DeviceColumns.ReadEfficiency(row, PaybackEfficiency, references),
            Interest = references.OptionalSeries(row, Interest, NumberKind.Share) ?? 0,
            InitialBorrowedShare = row.Has(Initial) ? row.Share(Initial) : 0,
        };
    }

    private static Cells WriteRow(DemandResponse response) =>
        [
            .. DeviceColumns.Write(response),
            (Power, response.BorrowMw),
            (Energy, response.EnergyMwh),
            (PaybackHours, response.PaybackHours),
            (Payback, response.PaybackMw),
            (BorrowEfficiency, response.BorrowEfficiency),
            (PaybackEfficiency, response.PaybackEfficiency),
            (Interest, response.Interest),
            (Initial, response.InitialBorrowedShare),
        ];

    private static Device[] ReadPras(PrasSource source)
    {
        if (source.Version.Minor < FirstMinorVersion)
        {
            return [];
        }

        var group = PrasGroup.OfDevices(source, Group, SizeLimits.OtherRows);
        var borrowMw = group.Power("borrowcapacity");
        var paybackMw = group.Power("paybackcapacity");
        var energyMwh = group.Energy("energycapacity");
        var borrowing = group.Fraction("borrowefficiency");
        var repaying = group.Fraction("paybackefficiency");
        var hours = group.Columns("allowablepaybackperiod", AllowedValues.Periods, source.StepHours);
        var interest = group.Columns("borrowedenergyinterest", AllowedValues.Interest);
        double[] initial = group.InitialShares("initialborrowedload");
        return group.Devices(index => new DemandResponse("", "", borrowMw[index], energyMwh[index])
        {
            PaybackMw = paybackMw[index],
            PaybackHours = hours[index],
            BorrowEfficiency = borrowing[index],
            PaybackEfficiency = repaying[index],
            Interest = interest[index],
            InitialBorrowedShare = initial[index],
        });
    }

    private static void WritePras(PrasTarget target)
    {
        DemandResponse[] responses = [.. target.Study.DemandResponses];
        if (responses.Length == 0)
        {
            return;
        }

        long PaybackSteps(int index, int step) =>
            (long)Math.Max(1, Math.Round(responses[index].PaybackHours[step] / target.StepHours));

        var tables = target.Tables;
        var group = target.AddDevices(Group, responses);
        group["borrowcapacity"] = tables.Power(responses, response => response.BorrowMw);
        group["paybackcapacity"] = tables.Power(responses, response => response.PaybackMw);
        group["energycapacity"] = tables.Energy(responses, response => response.EnergyMwh);
        group["allowablepaybackperiod"] = tables.Table(responses.Length, PaybackSteps);
        group["borrowefficiency"] = tables.Fraction(responses, response => response.BorrowEfficiency);
        group["paybackefficiency"] = tables.Fraction(responses, response => response.PaybackEfficiency);
        group["borrowedenergyinterest"] = tables.Fraction(responses, response => response.Interest);
        if (target.HoldsInitialStates)
        {
            group["initialborrowedload"] = Array.ConvertAll(responses, response => response.InitialBorrowedShare);
        }
    }
}
