using SupplyChainAgents.Contracts;
using SupplyChainAgents.Coordinator.Plays;

namespace SupplyChainAgents.Tests.Coordinator.Plays;

public class CastTests
{
    [Fact]
    public void A_middle_tier_writes_to_its_parent_first_and_then_to_its_children()
    {
        var partners = Tree("shop2:depot depot shop1:depot kiosk:V").Partners();

        Assert.Equal(["depot", "kiosk"], partners["V"].Select(partner => partner.Party));
        Assert.Equal([new("V", Services.Vendor), new("shop2", Services.Buyer), new Address("shop1", Services.Buyer)], partners["depot"]);
        Assert.Equal(["depot"], partners["shop1"].Select(partner => partner.Party));
    }

    [Theory]
    [InlineData("a:b b:a", "a trades with b, which does not lead to V")]
    [InlineData("a b:nobody", "b trades with nobody")]
    [InlineData("a a:a", "Two parties are named a")]
    public void Parties_that_form_no_tree_are_refused(string parties, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidOperationException>(Tree(parties).Partners).Message);

    /// <param name="parties">Each as <c>name:parent</c>.</param>
    private static Cast Tree(string parties) => new(
        new("V", Services.Vendor, new NoBrief()),
        [.. parties.Split(' ').Select(party => party.Split(':')).Select(pair => new Role(pair[0], Services.Buyer, new NoBrief()) { Parent = pair.ElementAtOrDefault(1) })]);

    private sealed record NoBrief : Brief;
}
