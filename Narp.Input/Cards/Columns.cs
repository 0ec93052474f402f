namespace Narp.Input.Cards;

/// <summary>The columns that several cards share.</summary>
internal static class Columns
{
    public static readonly Column Serial = new("SN", "", "SERIAL", "SERIAL NUMBER") { IsOptional = true };
    public static readonly Column From = new("FROM AREA", nameof(Tie.From), "FROM");
    public static readonly Column To = new("TO AREA", nameof(Tie.To), "TO");
    public static readonly Column Name = new("NAME", nameof(Device.Name), "UNIT NAME", "UN NAME", "UNIT");
    public static readonly Column Area = new("AREA", nameof(Device.Area), "LOC", "LOCATION", "AREA NAME");
    public static readonly Column Category = new("CATEGORY", nameof(Device.Category)) { IsOptional = true };
    public static readonly Column TimeToRepair = new(
        "MTTR",
        nameof(Core.Durations.RepairsPerHour),
        "MTTR HOURS",
        "MTTR H",
        "MEAN TIME TO REPAIR"
    )
    {
        IsOptional = true,
    };

    public static readonly Column TimeToFailure = new(
        "MTTF",
        nameof(Core.Durations.FailuresPerHour),
        "MTTF HOURS",
        "MTTF H",
        "MEAN TIME TO FAILURE"
    )
    {
        IsOptional = true,
    };

    public static readonly Column RepairRate = new("REPAIR RATE", nameof(Core.Durations.RepairsPerHour))
    {
        IsOptional = true,
    };
    public static readonly Column FailureRate = new("FAILURE RATE", nameof(Core.Durations.FailuresPerHour))
    {
        IsOptional = true,
    };

    public static Column[] Durations => [TimeToRepair, TimeToFailure, RepairRate, FailureRate];

    public static Column Optional(string heading, string property, params string[] aliases) =>
        new(heading, property, aliases) { IsOptional = true };
}
