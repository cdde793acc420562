#include "Harvester.h"

void AHarvester::Report(AActor* Other, FName Crop, float Rate, const TArray<int32>& Bales)
{
	UE_LOG(LogTemp, Log, TEXT("hit %s"), Other->GetName()); // class-argument
	UE_LOG(LogTemp, Log, TEXT("hit %s"), *Other->GetName());
	UE_LOG(LogTemp, Log, TEXT("I am %d"), *GetName()); // type-mismatch
	UE_LOG(LogTemp, Log, TEXT("crop %s"), Crop); // class-argument
	UE_LOG(LogTemp, Log, TEXT("crop %s"), *Crop.ToString());
	UE_LOG(LogTemp, Log, TEXT("state %s"), Rate > 0 ? "on" : "no"); // type-mismatch
	UE_LOG(LogTemp, Log, TEXT("state %s in %hs"), Rate > 0 ? TEXT("on") : TEXT("off"), __FUNCTION__);
	FString Text = FString::Printf(TEXT("%d per second"), Rate); // type-mismatch
	checkf(Rate > 0, TEXT("%f for %d bales"), Rate, Bales.Num());
	UE_LOGFMT(LogTemp, Log, "100% of {Crop}", Crop);
}
