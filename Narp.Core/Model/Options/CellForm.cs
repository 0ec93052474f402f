namespace Narp.Core.Model.Options;

internal enum CellForm
{
    Whole,
    Number,

    /// <summary>A number that may be written as a percentage.</summary>
    Share,
    Switch,
    Word,
}
