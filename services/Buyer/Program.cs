return await SupplyChainAgents.Hosting.Deployment.ServiceHost.RunAgent(SupplyChainAgents.Buyer.BuyerService.Definition);
