import { each, type Grammar } from '../../formats/dialects/grammar';
import type { Sdk } from '../sdk';

/** `%s` is as wide as `TCHAR` on every platform. */
const grammar: Grammar = {
  name: 'Unreal Engine',
  extendsC: true,
  lengths: { I64: 'long long', I: 'size_t' },
  conversions: {
    ...each('s ls', { takes: [{ kind: 'loose', accepts: ['wide text'], name: '`const TCHAR *`' }] }),
    ...each('hs S', { takes: [{ kind: 'loose', accepts: ['text'], name: '`const char *`' }] }),
  },
};

export const UNREAL: Sdk = {
  name: 'Unreal Engine',
  header: 'CoreMinimal.h',
  headers:
    /^(?:Core(?:Minimal|Types)|Logging\/(?:LogMacros|StructuredLog)|GameFramework\/\w+|Containers\/UnrealString|Engine\/(?:Engine|World))\.h$/,
  signs: 'UE_{LOG,CLOG} UCLASS UPROPERTY GENERATED_BODY DEFINE_LOG_CATEGORY{,_STATIC} GEngine',
  formats: [
    { names: 'FString::{Printf,Appendf} FOutputDevice::Logf', format: [1, 2], grammar },
    { names: '{check,verify}f checkfSlow ensure{,Always}Msgf', format: 2, grammar },
    { names: 'UE_LOG', format: 3, grammar },
    { names: 'UE_CLOG UE_VLOG', format: 4, grammar },
  ],
  model: `
    #ifdef __cplusplus
    #include <cstddef>
    #define TEXT(text) __UNREAL_TEXT(text)
    #define __UNREAL_TEXT(text) u##text
    #define UCLASS(...)
    #define USTRUCT(...)
    #define UENUM(...)
    #define UMETA(...)
    #define UPROPERTY(...)
    #define UFUNCTION(...)
    #define GENERATED_BODY(...)
    #define FORCEINLINE inline
    typedef char16_t TCHAR;
    typedef char ANSICHAR;
    typedef signed char int8;
    typedef unsigned char uint8;
    typedef short int16;
    typedef unsigned short uint16;
    typedef int int32;
    typedef unsigned int uint32;
    typedef long long int64;
    typedef unsigned long long uint64;
    typedef size_t SIZE_T;
    class FString {
    public:
      const TCHAR *operator*() const;
      int32 Len() const;
      FString ToLower() const, ToUpper() const, Left(int32) const, Right(int32) const;
      static FString Printf(const TCHAR *, ...), FromInt(int32), SanitizeFloat(double, int32 = 1);
    };
    FString operator+(const FString &, const __anything &), operator+(const __anything &, const FString &);
    class FName {};
    class FText {};
    struct FVector { double X, Y, Z; double Size() const; };
    struct FVector2D { double X, Y; };
    struct FRotator { double Pitch, Yaw, Roll; };
    FString GetNameSafe(const void *);
    const char *TCHAR_TO_UTF8(const TCHAR *), *TCHAR_TO_ANSI(const TCHAR *);
    const TCHAR *UTF8_TO_TCHAR(const char *), *ANSI_TO_TCHAR(const char *);
    #endif
  `,
  anyObject: `
    FString GetName(), GetFullName(), GetPathName(), GetActorLabel(), ToString(), ToCompactString();
    FName GetFName();
    FVector GetActorLocation();
    FRotator GetActorRotation();
    int32 Num();
    double GetTimeSeconds();
  `,
  strings: { FString: { text: '*$' } },
};
