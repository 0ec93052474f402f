namespace Narp.Input.Tables;

/// <summary>The rows of a study's cards, wherever they are kept.</summary>
internal interface ICardSource
{
    ImmutableArray<string> Title();

    /// <summary>In order of serial number. Null if the card could not be read, which has then been reported.</summary>
    List<Row>? Rows(Card card);
}
