using MassTransit;
using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>Holds the sender that a parcel names against its <c>user_id</c>, which RabbitMQ lets nobody but that user set.</summary>
internal static class SenderCheck
{
    public static string? UserOf(ConsumeContext context) => context.GetPayload<RabbitMqBasicConsumeContext>().Properties.UserId;

    /// <summary>Null if the parcel may be opened.</summary>
    public static string? Complaint(Parcel parcel, string? user, bool isStrict)
    {
        if (string.IsNullOrEmpty(user))
            return isStrict ? "it has no user_id" : null;
        if (user != parcel.From.Service)
            return $"it names the service {parcel.From.Service}, and came from {user}";
        if (user == Services.Coordinator || parcel.Letters is [{ Message: Heartbeat }])
            return null;
        if (parcel.From.Party == Address.Coordinator.Party || Array.Exists(parcel.Letters, IsCoordinatorsOwn))
            return $"only the coordinator may send it, and it came from {user}";
        // A company's own account is named after its one party. The other services play whichever parties a scenario gives them.
        return user.Split('.', 2) is [_, var own] && own != parcel.From.Party ? $"it names the party {parcel.From.Party}, and came from {user}" : null;
    }

    private static bool IsCoordinatorsOwn(Letter letter) => letter.Settings is not null || letter.Message is Brief or StartPlay or JobEnded or RunEnded;
}
